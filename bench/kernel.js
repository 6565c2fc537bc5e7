// Times `smooth` on one thread, built three ways, against OpenCV's `l0Smooth`.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { output, root, run } from '../scripts/command.js';
import { buildWasm } from '../scripts/wasm.js';

/** @typedef {{ seconds: number, iterations: number, peakBytes: number }} Timing */

/** Sides that OpenCV's FFT is quick at, and then one pair of primes. */
const SIZES = [
  { width: 600, height: 400, rounds: 5 },
  { width: 768, height: 512, rounds: 5 },
  { width: 769, height: 509, rounds: 3 },
  { width: 1920, height: 1080, rounds: 2 },
  { width: 2700, height: 1800, rounds: 1 },
  { width: 8640, height: 5760, rounds: 1 },
];

const VENV = join(root, 'target/opencv');
const PYTHON = join(VENV, 'bin/python');
const WASM = [process.execPath, join(root, 'bench/wasm.js')];
const CONTESTANTS = {
  'OpenCV `l0Smooth`': [PYTHON, join(root, 'bench/opencv.py')],
  'wasm SIMD': [...WASM, join(root, 'dist/package/kernel.wasm')],
  'wasm, no SIMD': [...WASM, join(root, 'www/wasm/scalar/kernel_bg.wasm')],
  native: [join(root, 'target/release/examples/bench')],
};

/** Builds and installs the contestants. Nothing may be timed until it is done. */
export async function prepareKernels() {
  await buildWasm(['kernel'], { simd: false });
  await run(['cargo', 'build', '--release', '-p', 'semisparse-pipeline', '--example', 'bench']);
  if (!existsSync(PYTHON)) await run(['python3', '-m', 'venv', VENV]);
  await run([PYTHON, '-m', 'pip', 'install', '--quiet', 'opencv-contrib-python-headless']);
}

export function opencvVersion() {
  return output([PYTHON, '-c', 'import cv2; print(cv2.__version__)'])?.trim();
}

/**
 * The rows of the table, heading first. Each contestant runs in a process of its own.
 * @param {number} maxPixels
 * @returns {Generator<string[]>}
 */
export function* measureKernels(maxPixels) {
  yield ['Size', 'Filter', 'Time', 'Times OpenCV', 'ns a pixel and iteration', 'Peak memory'];
  const directory = mkdtempSync(join(tmpdir(), 'semisparse-bench-'));
  const file = join(directory, 'picture.rgba');
  try {
    for (const { width, height, rounds } of SIZES) {
      if (width * height > maxPixels) continue;
      writeFileSync(file, picture(width, height));
      let size = `${width}×${height}, ${Number(((width * height) / 1e6).toPrecision(2))} MP`;
      let peer;
      for (const [name, command] of Object.entries(CONTESTANTS)) {
        const reply = output([...command, file, ...[width, height, rounds].map(String)]);
        const timing = /** @type {Timing | undefined} */ (reply ? JSON.parse(reply) : undefined);
        peer ??= timing?.seconds ?? Number.NaN;
        yield [size, name, ...(timing ? cells(timing, peer, width * height) : ['failed'])];
        size = '';
      }
    }
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/**
 * @param {Timing} timing
 * @param {number} peer OpenCV's seconds.
 * @param {number} pixels
 */
function cells({ seconds, iterations, peakBytes }, peer, pixels) {
  return [
    seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`,
    Number.isNaN(peer) ? '' : (peer / seconds).toFixed(1),
    ((seconds * 1e9) / pixels / iterations).toFixed(0),
    peakBytes > 0 ? `${(peakBytes / 1e6).toFixed(0)} MB` : '',
  ];
}

/**
 * Blocks and ramps under grain.
 * @param {number} width
 * @param {number} height
 */
function picture(width, height) {
  const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
  let seed = 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const level = 40 + 90 * (((x >> 6) + (y >> 6)) & 1) + (60 * (x + y)) / (width + height);
      for (let channel = 0; channel < 3; channel++) {
        seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
        rgba[(y * width + x) * 4 + channel] = level + 15 * channel + (seed >> 28);
      }
    }
  }
  return rgba;
}
