// The command and the library on a machine that they share: its memory, its cores and its callers.
import { encode } from 'semisparse';
import { expect, type Folder, grainy, png, test } from './command-folder.ts';

/** Plays a container on a machine with 32 cores, and notes the most threads of the engine at once. */
function container(bytes: number, files: Record<string, string> = {}): string {
  return `os.availableParallelism = () => 32;
    os.totalmem = () => 64e9;
    process.constrainedMemory = () => ${bytes};
    const [{ readFileSync }, files] = [fs, ${JSON.stringify(files)}];
    fs.readFileSync = (path, ...rest) =>
      /cgroup/.test(path) ? (files[path] ?? '') : readFileSync(path, ...rest);
    const engines = new Set();
    process.on('worker', (worker) => worker.on('exit', () => engines.delete(worker)).on('message', ({ type }) => {
      if (type === 'ready') seen.threads = Math.max(seen.threads ?? 0, engines.add(worker).size);
    }))`;
}

/** `maxRSS` would include that of the test, from before the fork. */
const PEAK = `process.on('exit', () => {
  seen.peak = 1024 * /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
})`;

/** Runs a module that has `apply`, `presets` and `grey(width, height)`. */
function runScript(folder: Folder, setUp: string, script: string) {
  folder.put({
    'script.mjs': `import { apply, presets } from 'semisparse';
      const grey = (width, height) => ({ width, height, data: new Uint8Array(4 * width * height).fill(200) });
      ${script}`,
  });
  const result = folder.node(`${setUp}; globalThis.seen = seen`, 'script.mjs');
  expect(result.stderr).toBe('');
  return result.seen;
}

test.describe('with 2 GB and 32 cores, 20 megapixels stay under 1.5 GB', () => {
  test.skip(process.platform !== 'linux', 'It reads the peak from /proc');
  const machine = `${container(2 ** 31)}; ${PEAK}`;

  test('in the command', async ({ folder }) => {
    folder.put({ 'a.jpg': await encode(grainy(5472, 3648), { format: 'jpeg' }) });
    const { status, seen } = folder.node(machine, folder.program, 'a.jpg', '--out', 'out');
    expect(status).toBe(0);
    expect(seen.threads).toBeGreaterThan(1);
    expect(seen.peak).toBeLessThan(1.5e9);
  });

  test('in the library, with the preset that has the largest tiles', ({ folder }) => {
    test.slow();
    const script = `const photo = grey(5472, 3648);
      photo.data.forEach((_, at) => { photo.data[at] = at % 4 === 3 ? 255 : at % 21888 / 200; });
      await apply(photo, presets.deband)`;
    expect(runScript(folder, machine, script).peak).toBeLessThan(1.5e9);
  });
});

test('a CPU quota bounds the threads of the command and of the library', async ({ folder }) => {
  folder.put({ 'a.png': await encode(grainy(4000, 8), { format: 'png' }) });
  const quotas: [number, Record<string, string>][] = [
    [
      2,
      {
        '/proc/self/cgroup': '0::/pod/app\n',
        '/sys/fs/cgroup/pod/app/cpu.max': 'max 100000\n',
        '/sys/fs/cgroup/pod/cpu.max': '150000 100000\n',
      },
    ],
    [
      1,
      {
        '/proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/1f\n',
        '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '25000\n',
        '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
      },
    ],
  ];
  // Threads that are started but never needed must get to say that they are ready.
  const waitForThreads = `process.once('beforeExit', () => setTimeout(() => {}, 500))`;
  for (const [threads, files] of quotas) {
    const machine = `${container(0, files)}; ${waitForThreads}`;
    const command = folder.node(machine, folder.program, 'a.png', '--out', 'out', '--force');
    const library = runScript(folder, machine, 'await apply(grey(4000, 8))');
    expect(Math.max(command.seen.threads, library.threads)).toBeLessThanOrEqual(threads);
  }
});

/** The header of a square PNG, without its pixels. It is let in as a picture is, and then fails. */
function pngHeader(side: number, bitDepth: 8 | 16): Buffer {
  const file = Buffer.from(png.subarray(0, 33));
  for (const offset of [16, 20]) file.writeUInt32BE(side, offset);
  file[24] = bitDepth;
  return file;
}

test('pictures are let in by their pixels and depth, whatever their files weigh', ({ folder }) => {
  const countOpen = `const { readFile } = fs.promises;
    let open = 0;
    fs.promises.readFile = (path, ...rest) => {
      if (String(path).startsWith('in')) seen.open = Math.max(seen.open ?? 0, ++open);
      return readFile(path, ...rest);
    };
    process.stderr.write = () => open--`;
  const openAtOnce = (file: Buffer) => {
    folder.put({ 'in/a.png': file, 'in/b.png': file, 'in/c.png': file });
    const machine = `${container(2e9)}; ${countOpen}`;
    return folder.node(machine, folder.program, 'in', '--out', 'out').seen.open;
  };
  const files = [pngHeader(100, 16), pngHeader(4200, 8), pngHeader(4200, 16)];
  expect(files.map(openAtOnce)).toEqual([3, 2, 1]);
});

test('a picture that the container would be killed for is refused, and the rest go on', ({
  folder,
}) => {
  folder.put({ 'in/a.png': pngHeader(15_000, 8), 'in/b.png': png });
  expect(folder.node(container(2e9), folder.program, 'in', '--out', 'out').stderr).toMatch(
    /^in.a.png: It needs about 3.\d+ GB of memory, and the limit here is 2.00 GB.\nSaved 1 of 2/,
  );
});

test.describe('calls of apply, on one thread', () => {
  const machine = 'os.availableParallelism = () => 1';

  test('a stream of small ones does not starve a large one', ({ folder }) => {
    const script = `let isDone = false;
      const large = apply(grey(1600, 1200)).then(() => { isDone = true; });
      seen.overtaken = 0;
      const client = async () => {
        while (!isDone && seen.overtaken < 300) { await apply(grey(64, 64)); seen.overtaken++; }
      };
      await Promise.all([large, client(), client(), client(), client()])`;
    // The large call has 17 jobs, and a small one 3.
    expect(runScript(folder, machine, script).overtaken).toBeLessThan(20);
  });

  test('a small one does not wait for huge ones', ({ folder }) => {
    const script = `const [stop, progress] = [new AbortController(), [0, 0]];
      await new Promise((started) => progress.forEach((_, index) => {
        const onProgress = (fraction) => { progress[index] = fraction; started(); };
        apply(grey(6000, 5000), {}, { signal: stop.signal, onProgress }).catch(() => {});
      }));
      await apply(grey(64, 64));
      seen.progress = Math.max(...progress);
      stop.abort()`;
    expect(runScript(folder, machine, script).progress).toBeLessThan(0.5);
  });

  test('those of one size end in the order in which they came', ({ folder }) => {
    const script = `seen.order = [];
      const call = (index) => apply(grey(2100, 600)).then(() => seen.order.push(index));
      await Promise.all([0, 1, 2, 3].map(call))`;
    expect(runScript(folder, machine, script).order).toEqual([0, 1, 2, 3]);
  });
});
