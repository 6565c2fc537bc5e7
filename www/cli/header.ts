// A picture's size and depth, from a few bytes of its file. They only say how much memory to allow
// for it: the codec is the judge of the file.
import { closeSync, openSync, readSync } from 'node:fs';
import type { BitDepth } from '../core/picture.ts';

export interface Header {
  pixels: number;
  /** That of the decoded picture. */
  bitDepth: BitDepth;
}

/** Gives fewer bytes at the end of the file. */
type Read = (offset: number, length: number) => Buffer;
type Reader = (start: Buffer, read: Read) => Header | undefined;

/** Enough for every header that has no pointers to follow. */
const START_BYTES = 2 ** 16;
/** A damaged file is not searched to its end. */
const MAX_ENTRIES = 1000;

const JPEG_START = '\xff\xd8';

/** By what the file starts with. */
const READERS: [RegExp, Reader][] = [
  [new RegExp(`^${JPEG_START}`), jpeg],
  [/^\x89PNG/, png],
  [/^(II|MM)/, tiff],
  [/^RIFF.{4}WEBP/s, webp],
  [/^.{4}ftyp/s, heif],
  [/^GIF8/, (start) => sized(start.readUInt16LE(6), start.readUInt16LE(8), 8)],
  [/^BM/, bmp],
  [/^(#\?|[A-Z]+=)/, radiance],
  [/^v\/1/, exr],
];

/** Nothing for a file that is foreign, damaged or unreadable. */
export function readHeader(path: string): Header | undefined {
  return peek(path, (read) => {
    const start = read(0, START_BYTES);
    const signature = start.toString('latin1', 0, 12);
    return READERS.find(([pattern]) => pattern.test(signature))?.[1](start, read);
  });
}

/** Whether the file is one by its content, and so cannot be transparent. */
export function isJpeg(path: string): boolean {
  return peek(path, (read) => read(0, JPEG_START.length).toString('latin1')) === JPEG_START;
}

function peek<Result>(path: string, look: (read: Read) => Result): Result | undefined {
  try {
    const file = openSync(path, 'r');
    try {
      return look((offset, length) => {
        const bytes = Buffer.alloc(length);
        return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
      });
    } finally {
      closeSync(file);
    }
  } catch {
    return undefined;
  }
}

function sized(width: number, height: number, bitDepth: BitDepth): Header | undefined {
  return width > 0 && height > 0 ? { pixels: width * height, bitDepth } : undefined;
}

function jpeg(_: Buffer, read: Read): Header | undefined {
  for (let at = 2, count = 0; count < MAX_ENTRIES; count++) {
    const segment = read(at, 9);
    const [fill, marker] = segment;
    if (fill !== 0xff) break;
    // Baseline, extended and progressive frames.
    if (marker >= 0xc0 && marker <= 0xc2) {
      return sized(segment.readUInt16BE(7), segment.readUInt16BE(5), 8);
    }
    at += marker === 0xff ? 1 : 2 + segment.readUInt16BE(2);
  }
  return undefined;
}

function png(start: Buffer): Header | undefined {
  const codePoints = start.indexOf('cICP');
  // The curves PQ and HLG.
  const isHdr = codePoints >= 0 && [16, 18].includes(start[codePoints + 5]);
  return sized(start.readUInt32BE(16), start.readUInt32BE(20), isHdr ? 32 : start[24] > 8 ? 16 : 8);
}

function tiff(start: Buffer, read: Read): Header | undefined {
  const [SUBFILE_TYPE, WIDTH, HEIGHT, BITS, SAMPLE_FORMAT] = [254, 256, 257, 258, 339];
  const [SHORT, LONG, FLOAT, BIG_TIFF] = [3, 4, 3, 43];
  const number = (offset: number, length: number): number => {
    const bytes = read(offset, length);
    return (start[0] === 0x49 ? bytes.reverse() : bytes).reduce((sum, byte) => 256 * sum + byte, 0);
  };
  const [wordBytes, countBytes] = number(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const directory = number(wordBytes, wordBytes);
  const entries = Array.from(
    { length: Math.min(number(directory, countBytes), MAX_ENTRIES) },
    (_, index) => directory + countBytes + index * (4 + 2 * wordBytes),
  );
  const entryOf = new Map(entries.map((entry) => [number(entry, 2), entry]));
  const firstValue = (tag: number): number => {
    const entry = entryOf.get(tag);
    if (entry === undefined) return 0;
    const length = { [SHORT]: 2, [LONG]: 4 }[number(entry + 2, 2)] ?? 8;
    const value = entry + 4 + wordBytes;
    const isInline = length * number(entry + 4, wordBytes) <= wordBytes;
    return number(isInline ? value : number(value, wordBytes), length);
  };

  const isPreview = firstValue(SUBFILE_TYPE) % 2 === 1;
  const bitDepth = firstValue(SAMPLE_FORMAT) === FLOAT ? 32 : firstValue(BITS) > 8 ? 16 : 8;
  return isPreview ? undefined : sized(firstValue(WIDTH), firstValue(HEIGHT), bitDepth);
}

function webp(start: Buffer): Header | undefined {
  const SIDE = 0x3fff;
  switch (start.toString('latin1', 12, 16)) {
    case 'VP8X':
      return sized(start.readUIntLE(24, 3) + 1, start.readUIntLE(27, 3) + 1, 8);
    case 'VP8L':
      return sized(
        (start.readUInt32LE(21) & SIDE) + 1,
        ((start.readUInt32LE(21) >> 14) & SIDE) + 1,
        8,
      );
    default:
      return sized(start.readUInt16LE(26) & SIDE, start.readUInt16LE(28) & SIDE, 8);
  }
}

/** The largest of its items, at the most depth that it can have. */
function heif(start: Buffer): Header | undefined {
  const areas = [...start.toString('latin1').matchAll(/ispe\0{4}/g)].map(
    ({ index }) => start.readUInt32BE(index + 8) * start.readUInt32BE(index + 12),
  );
  return sized(Math.max(...areas), 1, 16);
}

function bmp(start: Buffer): Header | undefined {
  const hasShortSides = start.readUInt32LE(14) === 12;
  if (hasShortSides) return sized(start.readUInt16LE(18), start.readUInt16LE(20), 8);
  return sized(start.readInt32LE(18), Math.abs(start.readInt32LE(22)), 8);
}

function radiance(start: Buffer): Header | undefined {
  const sides = /^[-+][XY] +(\d+) +[-+][XY] +(\d+)/m.exec(start.toString('latin1'));
  return sized(Number(sides?.[1]), Number(sides?.[2]), 32);
}

function exr(start: Buffer): Header | undefined {
  const attribute = 'dataWindow\0box2i\0\x10\0\0\0';
  const at = start.indexOf(attribute);
  if (at < 0) return undefined;
  const [left, top, right, bottom] = [0, 4, 8, 12].map((offset) =>
    start.readInt32LE(at + attribute.length + offset),
  );
  return sized(right - left + 1, bottom - top + 1, 32);
}
