"""Tables of knots: their shapes, and the Rust file that holds them."""

import re
from pathlib import Path

import numpy as np

# By name: "size", "finish", or an order and a curve, as in "2 usual". `schedule/curves.rs` explains them.
Tables = dict[str, np.ndarray]

FITTED = Path(__file__).parents[2] / "crates/solver/src/schedule/fitted.rs"
ORDERS = {1: "FIRST", 2: "SECOND", 3: "THIRD"}
CURVES = ["quick", "usual", "thorough", "slow", "by_lambda"]
FIELDS = ["beta", "threshold", "softness", "carry", "push", "step", "nudge"]
# Only order 2 at kappa = 2 has these fitted.
FINE_FIELDS = ["nudge_all", "nudge_bend", "carry_bend", "hold", "alpha", "damping"]
SIZE_TABLES = ["size", "finish"]
SIZE_FIELDS = ["beta", "threshold", "price", "edge_keep", "carry", "push", "step"]


def resample(table: np.ndarray, count: int) -> np.ndarray:
    places, known = np.linspace(0, 1, count), np.linspace(0, 1, len(table))
    return np.column_stack([np.interp(places, known, column) for column in np.transpose(table)])


def whole(order: int, table: np.ndarray) -> np.ndarray:
    """With the fine fields added. Few of order 2's iterations have a beta low enough for alpha to count, so it counts double."""
    fine = [0.3 * (field == "alpha" and order == 2) for field in FINE_FIELDS]
    return np.hstack([table, np.tile(fine, (len(table), 1))])


def saved_look(order: int) -> np.ndarray:
    """The schedule at kappa = 2 that settings were first saved with, and whose look they must keep."""
    first, last, count = {1: (0.3, 5, 12), 2: (-0.75, 7, 12), 3: (-2, 7.5, 22)}[order]
    stride = (last - first) / (count - 1)

    def curve(*knots: float) -> np.ndarray:
        return resample(np.array([knots]).T, count)[:, 0]

    beta = first + (curve(-0.75, 2, 2.65, 4.1, 7) + 0.75) / 7.75 * (last - first)
    threshold = stride * curve(0.55, 0.65, 0.35, 0.55, -0.7)
    carry = np.append(np.minimum(stride * curve(0.95, -0.1, 0.9)[1:], np.diff(beta)), 0)
    push = 1 + 10 ** (stride * curve(-0.6, 0, -0.75))
    table = np.column_stack([beta, threshold, np.zeros(count), carry, push, np.ones(count), np.zeros(count)])
    # It had no local first iteration: this one drops nothing.
    return whole(order, np.vstack([[first, -30, 0, 0, 1, 1, 0], table]))


def plain_size(count: int) -> np.ndarray:
    """Plain ADMM for the size stage."""
    return resample(np.array([[-1.2, -0.9, 0, 0, 0, 2, 1], [-0.8, -1.4, 0, 0, 0, 2, 1]]), count)


def constant(order: int, table: np.ndarray) -> Tables:
    """An order's curves, all like this table."""

    def thinned(count: int) -> np.ndarray:
        return np.vstack([table[0], resample(table[1:], count - 1)])

    curves = [thinned(len(table) * 3 // 4), table, thinned(6), thinned(6), 0 * table[:3]]
    return {f"{order} {name}": curve for name, curve in zip(CURVES, curves)}


def read() -> Tables:
    rows = re.findall(r"&\[\n(?: *//[^\n]*\n)?(.*?)\n *\]", FITTED.read_text(), re.DOTALL)
    names = [f"{order} {curve}" for order in ORDERS for curve in CURVES] + SIZE_TABLES
    numbers = [[re.findall(r"-?\d+\.\d+", line) for line in text.splitlines()] for text in rows]
    return {name: np.array(table, float) for name, table in zip(names, numbers, strict=True)}


def write(tables: Tables) -> None:
    def curve(table: np.ndarray) -> str:
        names = FIELDS + FINE_FIELDS
        rows = [",".join(f"{value + 0:{max(6, len(name))}.2f}" for name, value in zip(names, row.round(2))) for row in table]
        heading = " ".join(f"{name:>6}" for name in names)
        return f"knots(&[\n       //{heading}\n" + "".join(f"        [{row}],\n" for row in rows) + "    ])"

    def size(table: np.ndarray) -> str:
        rows = [", ".join(f"{field}: {value:5.2f}" for field, value in zip(SIZE_FIELDS, row)) for row in table]
        return "&[\n" + "".join(f"    SizeKnot {{ {row} }},\n" for row in rows) + "]"

    text = "//! Written by `npm run tune`.\n\n#![allow(clippy::approx_constant)]\n\nuse super::curves::{Curves, SizeKnot, knots};\n"
    for order, name in ORDERS.items():
        curves = [f"    {c}: {curve(tables[f'{order} {c}'])},\n" for c in CURVES]
        text += f"\n#[rustfmt::skip]\npub const {name}: Curves = Curves {{\n{''.join(curves)}}};\n"
    for name in SIZE_TABLES:
        text += f"\n#[rustfmt::skip]\npub const {name.upper()}: &[SizeKnot] = {size(tables[name])};\n"
    FITTED.write_text(text)
