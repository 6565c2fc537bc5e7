// How the benchmark writes its results.

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;
}

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** @param {Iterable<string[]>} rows The heading first. */
export function printTable(rows) {
  console.log();
  let isHeading = true;
  for (const row of rows) {
    console.log(`| ${row.join(' | ')} |`);
    if (isHeading) console.log(`|${'---|'.repeat(row.length)}`);
    isHeading = false;
  }
}
