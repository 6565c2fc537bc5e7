// What each release wrote in Chromium, and a way to put it back into a browser.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { toFourthVersion } from '../../www/stored/fourth-version.ts';

/** Their `bytes` are deflated, in Base64. */
export const [VERSION_1, VERSION_2, VERSION_3] = [1, 2, 3].map((version) =>
  JSON.parse(
    readFileSync(new URL(`../fixtures/stored-in-version-${version}.json`, import.meta.url), 'utf8'),
    (key, value) => (key === 'bytes' ? [...inflateSync(Buffer.from(value, 'base64'))] : value),
  ),
);

/**
 * Runs in a page, and writes as a release's tab would: the `roll` of versions 1 and 2, or the `album`
 * of version 3. With `isJoined` the files are slices of one Blob, as in version 2. Keys in `without`
 * are then left out.
 */
export async function writeOlderDatabase(profile: any) {
  const { roll, album, localStorage: local, isJoined, without = [], clears } = profile;
  const [name, storeName] = album ? ['semisparse-3:/', 'album'] : ['semisparse:/', 'roll'];
  const records = album ?? roll;
  Object.assign(localStorage, local);
  const parts = Object.values<any>(records).flatMap(({ bytes }) =>
    bytes ? [Uint8Array.from(bytes)] : [],
  );
  const joined = await new Response(new Blob(parts).stream()).blob();
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore(storeName);
  await new Promise((resolve) => request.addEventListener('success', resolve));
  const store = request.result.transaction(storeName, 'readwrite').objectStore(storeName);
  if (clears) store.clear();
  let end = 0;
  for (const [key, value] of Object.entries<any>(records)) {
    const { bytes, thumbnail } = value;
    if (thumbnail) {
      value.thumbnail = new ImageData(Uint8ClampedArray.from(thumbnail.bytes), thumbnail.width);
    }
    end += bytes?.length ?? 0;
    const file = isJoined
      ? joined.slice(end - bytes?.length, end)
      : new Blob([Uint8Array.from(bytes ?? [])]);
    if (!without.includes(key)) store.put(bytes ? file : value, key);
  }
  await new Promise((resolve) => store.transaction.addEventListener('complete', resolve));
}

/** Older settings or an older edit, with the methods that they open in. `stored-versions` tests the rule. */
export function migrated(older: any) {
  if (!older.steps) return toFourthVersion(older);
  return { ...older, steps: older.steps.map((step: any) => toFourthVersion(step)) };
}
