// Times `smooth` on one thread, built three ways, against OpenCV's `l0Smooth`.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { output, root, run } from '../scripts/command.js';
import { buildWasm } from '../scripts/wasm.js';
import { photo } from './photo.js';
import { installPython, PYTHON } from './python.js';
import { duration } from './tables.js';

/** @typedef {{ seconds: number, peakBytes: number }} Timing */
/** @typedef {[file: string, width: number, height: number, rounds: number]} Input */

/** Sides that OpenCV's FFT is quick at, and then one pair of primes. */
const SIZES = [
  { width: 600, height: 400, rounds: 5 },
  { width: 768, height: 512, rounds: 5 },
  { width: 769, height: 509, rounds: 3 },
  { width: 1920, height: 1080, rounds: 2 },
  { width: 2700, height: 1800, rounds: 1 },
  { width: 8640, height: 5760, rounds: 1 },
];

const OPENCV = [PYTHON, join(root, 'bench/opencv.py')];
const WASM = [process.execPath, join(root, 'bench/wasm.js')];
const CONTESTANTS = {
  'OpenCV `l0Smooth`': [...OPENCV, 'l0Smooth'],
  'wasm SIMD': [...WASM, join(root, 'dist/package/kernel.wasm')],
  'wasm, no SIMD': [...WASM, join(root, 'www/wasm/scalar/kernel_bg.wasm')],
  native: [join(root, 'target/release/examples/bench')],
};

/** Builds the contestants. Nothing may be timed until it is done. */
export async function prepareKernels() {
  await buildWasm(['kernel'], { simd: false });
  await run(['cargo', 'build', '--release', '-p', 'semisparse-pipeline', '--example', 'bench']);
}

/** Installs OpenCV, and gives its version. */
export async function prepareOpencv() {
  await installPython();
  return output([PYTHON, '-c', 'import cv2; print(cv2.__version__)'])?.trim();
}

/**
 * The rows of the table, heading first. Each contestant runs in a process of its own.
 * @param {number} maxPixels
 */
export async function measureKernels(maxPixels) {
  const rows = [['Size', 'Filter', 'Time', 'Times OpenCV', 'Peak memory']];
  for (const { width, height, rounds } of SIZES) {
    if (width * height > maxPixels) continue;
    await withPhoto(width, height, async (file) => {
      let size = `${width}×${height}, ${Number(((width * height) / 1e6).toPrecision(2))} MP`;
      let peer;
      for (const [name, command] of Object.entries(CONTESTANTS)) {
        const timing = time([...command, file, width, height, rounds]);
        peer ??= timing?.seconds ?? Number.NaN;
        rows.push([size, name, ...(timing ? cells(timing, peer) : ['failed'])]);
        size = '';
      }
    });
  }
  return rows;
}

/**
 * Lends the photograph, and a file of its raw RGBA.
 * @param {number} width
 * @param {number} height
 * @param {(file: string, picture: Awaited<ReturnType<typeof photo>>) => Promise<void>} use
 */
export async function withPhoto(width, height, use) {
  const directory = mkdtempSync(join(tmpdir(), 'semisparse-bench-'));
  const [file, picture] = [join(directory, 'picture.rgba'), await photo(width, height)];
  try {
    writeFileSync(file, picture.data);
    await use(file, picture);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/**
 * @param {string} filter
 * @param {Input} input
 */
export function timeOpencv(filter, input) {
  return time([...OPENCV, filter, ...input]);
}

/**
 * @param {Input} input
 * @param {number} lambda
 * @param {string} method
 */
export function timeSmooth(input, lambda, method) {
  return time([...CONTESTANTS['wasm SIMD'], ...input, lambda, method]);
}

/**
 * @param {(string | number)[]} command
 * @returns {Timing | undefined}
 */
function time(command) {
  const reply = output(command.map(String));
  return reply ? JSON.parse(reply) : undefined;
}

/**
 * @param {Timing} timing
 * @param {number} peer OpenCV's seconds.
 */
function cells({ seconds, peakBytes }, peer) {
  return [
    duration(seconds),
    Number.isNaN(peer) ? '' : (peer / seconds).toFixed(1),
    peakBytes > 0 ? `${(peakBytes / 1e6).toFixed(0)} MB` : '',
  ];
}
