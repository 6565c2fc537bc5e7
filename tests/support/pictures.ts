// Pictures made from formulas, so that the tests need no files.
import { crc32, deflateSync } from 'node:zlib';

/** Red, green, blue and perhaps alpha at a pixel, from 0 to 255. */
export type Paint = (x: number, y: number) => readonly number[];

export function rgba(width: number, height: number, paint: Paint): Uint8ClampedArray {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data.set(paint(x, y), (y * width + x) * 4);
  }
  return data;
}

/** An 8-bit RGBA PNG, written without the package's own encoder. */
export function png(width: number, height: number, paint: Paint): Buffer {
  const pixels = rgba(width, height, paint);
  const stride = width * 4;
  // Each row starts with its filter, which stays 0: none.
  const rows = Buffer.alloc((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  }
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), Buffer.of(8, 6, 0, 0, 0)])),
    chunk('IDAT', deflateSync(rows, { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Repeatable noise from -1 to 1. */
export function noise(x: number, y: number): number {
  let hash = Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return (hash ^ (hash >>> 13)) / 2 ** 31;
}

/** What the filter is for: a ramp and a step, which it keeps, under grain, which it removes. */
export function grainyStep(width: number, height: number): Paint {
  return (x, y) => {
    const level = (x < width / 2 ? 60 : 160) + (30 * y) / height + 6 * noise(x, y);
    return [level + 15, level, level - 15];
  };
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** A print with dots so many pixels apart: light ones in a dark left half, and dark ones in the right. */
export function printed(width: number, period: number): Paint {
  return (x, y) => {
    const [u, v] = [0.97 * x + 0.26 * y, 0.97 * y - 0.26 * x].map((at) => at / period);
    const dots = (1 + Math.cos(2 * Math.PI * u)) * (1 + Math.cos(2 * Math.PI * v)) - 1;
    return Array(3).fill(x < width / 2 ? 40 + 38 * dots : 190 - 60 * dots);
  };
}
