import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';

/** Runs `setUp` in a process of its own, and then `smooth` and `apply`. */
function filterAfter(setUp: string): string {
  const script = `
    import { readFileSync } from 'node:fs';
    import { apply, init, setAssetPath, smooth } from 'semisparse';
    const url = import.meta.resolve('semisparse/kernel.wasm');
    const bytes = readFileSync(new URL(url));
    const picture = { width: 4, height: 4, data: new Uint8ClampedArray(64).fill(200) };
    ${setUp};
    console.log([smooth(picture.data, 4, 4, 0.1, 0.01, 2), (await apply(picture)).data].map((data) => data[0]).join());`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', script]).toString();
}

test('the kernel that init is given, in any form, is all that smooth and apply need', () => {
  const forms = [
    'bytes',
    'url',
    'new URL(url)',
    'new Response(bytes)',
    'new WebAssembly.Module(bytes)',
  ];
  for (const form of forms) {
    expect(filterAfter(`setAssetPath('nowhere'); await init(${form})`), form).toBe('200,200\n');
  }
});

test('smooth works after init alone, and after apply alone', () => {
  for (const setUp of ['await init()', 'await apply(picture)']) {
    expect(filterAfter(setUp), setUp).toBe('200,200\n');
  }
});
