// Version 2 copied the files of one drop into one Blob, and stored a slice of that for each. WebKit
// stores the whole for a slice: after a restart each file has its own size, but the bytes of all.
import { fingerprint } from '../../../core/fingerprint.ts';
import type { Stamp } from '../../document/stamp.ts';

const SAMPLE_BYTES = 1 << 14;
/** More than any joined file has. */
const FAR = 2 ** 40;

/** How pictures begin. A shorter signature would turn up by chance. */
const SIGNATURES: [offset: number, text: string][] = [
  [0, '\xff\xd8\xff'],
  [0, '\x89PNG'],
  [0, 'GIF8'],
  [0, 'RIFF'],
  [0, 'II*\0'],
  [0, 'MM\0*'],
  [0, 'v/1\x01'],
  [0, '#?R'],
  [4, 'ftyp'],
];

interface Member {
  id: Stamp;
  size: number;
}

interface Drop {
  whole: Blob;
  name: string;
  /** Those of its photos that are still stored, in order. */
  members: Member[];
}

/**
 * The true file of each photo that is stored so, or `undefined` where it cannot be told from the
 * others. Sound files are not in the result.
 */
export async function separateFiles(
  files: ReadonlyMap<Stamp, Blob>,
): Promise<Map<Stamp, Blob | undefined>> {
  const separated = new Map<Stamp, Blob | undefined>();
  for (const { whole, members } of await findDrops(files)) {
    // Nothing can be located in a file that cannot be read.
    const bytes = new Uint8Array(await whole.arrayBuffer().catch(() => new ArrayBuffer(0)));
    const offsets = locate(
      bytes,
      members.map(({ size }) => size),
    );
    for (const [index, { id, size }] of members.entries()) {
      const at = offsets[index];
      separated.set(id, at === undefined ? undefined : new Blob([bytes.subarray(at, at + size)]));
    }
  }
  return separated;
}

/** Where files of these sizes lie, in this order, among others that are no longer known. */
export function locate(bytes: Uint8Array, sizes: number[]): (number | undefined)[] {
  const unknown = bytes.length - sum(sizes);
  const starts = new Set([0, bytes.length]);
  for (let at = 0; unknown > 0 && at < bytes.length; at++) {
    if (beginsPicture(bytes, at)) starts.add(at);
  }
  return sizes.map((size, index) => {
    const earliest = sum(sizes.slice(0, index));
    if (unknown === 0) return earliest;
    const fitting = [...starts].filter(
      (at) => at >= earliest && at <= earliest + unknown && starts.has(at + size),
    );
    return fitting.length === 1 ? fitting[0] : undefined;
  });
}

async function findDrops(files: ReadonlyMap<Stamp, Blob>): Promise<Drop[]> {
  const drops: Drop[] = [];
  for (const id of [...files.keys()].sort()) {
    const file = files.get(id) as Blob;
    const { size } = file;
    const whole = file.slice(0, FAR);
    if (whole.size === size) continue;
    const name = await nameOf(whole);
    const last = drops.at(-1);
    const taken = sum(last?.members.map((member) => member.size) ?? []);
    // The same files may have been dropped twice.
    if (last?.name === name && taken + size <= whole.size) last.members.push({ id, size });
    else drops.push({ whole, name, members: [{ id, size }] });
  }
  return drops;
}

async function nameOf(whole: Blob): Promise<string> {
  const starts = [0, Math.floor(whole.size / 2), Math.max(0, whole.size - SAMPLE_BYTES)];
  const samples = starts.map((start) => whole.slice(start, start + SAMPLE_BYTES).text());
  return fingerprint(String(whole.size), ...(await Promise.all(samples).catch(() => [])));
}

function beginsPicture(bytes: Uint8Array, at: number): boolean {
  for (const [offset, text] of SIGNATURES) {
    let matched = 0;
    while (bytes[at + offset + matched] === text.charCodeAt(matched)) matched++;
    if (matched === text.length) return true;
  }
  return false;
}

function sum(numbers: number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}
