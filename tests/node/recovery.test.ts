import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';

/** In a process of its own, where the kernel's first instance traps at its first use. */
function afterTrap(calls: string): string {
  const script = `
    const { instantiate } = WebAssembly;
    let trapped = false;
    WebAssembly.instantiate = async (...input) => {
      const real = await instantiate(...input);
      const broken = (name, call) => (...args) => {
        if (trapped) throw new Error('The kernel was used after its trap.');
        trapped = /^(smooth|split_step)/.test(name);
        if (trapped) throw new WebAssembly.RuntimeError('unreachable');
        return call(...args);
      };
      const entries = Object.entries(real.exports).map(([name, value]) =>
        [name, typeof value === 'function' && !name.startsWith('__') ? broken(name, value) : value]);
      return Object.create(real, { exports: { value: Object.fromEntries(entries) } });
    };
    const { apply, init, setAssetPath, smooth } = await import('semisparse');
    const data = new Uint8ClampedArray(64).fill(200);
    ${calls}
    console.log(trapped);`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
}

test('after a trap, smooth says so, and then has a new kernel', () => {
  const output = afterTrap(`
    await init();
    try { smooth(data, 4, 4, 0.1, 0.01, 2) } catch (error) { console.log(error.code) }
    console.log(String(smooth(data, 4, 4, 0.1, 0.01, 2)[0]));`);
  expect(output).toMatch(/^worker-failed\n200\n.*true/);
});

test('apply redoes a tile that trapped on a new kernel', () => {
  // With no worker's script to be found, the tile is solved in this thread.
  const output = afterTrap(`
    await init(import.meta.resolve('semisparse/kernel.wasm'));
    setAssetPath('nowhere');
    console.log(String((await apply({ width: 4, height: 4, data })).data[0]));`);
  expect(output).toMatch(/^200\n.*true/);
});
