// What Node may use of the machine, or of its container. There is no import of a `node:` module for
// bundlers to trip on.

/** Where Linux mounts version 2 of its control groups, and the processor's part of version 1. */
const [CGROUP_2, CGROUP_1] = ['/sys/fs/cgroup', '/sys/fs/cgroup/cpu'];

let cores: number | undefined;

/** Node's own count ignores a CPU quota: in version 20 any, and in later ones that under a core. */
export function usableCores(): number {
  cores ??= Math.min(
    globalThis.process.getBuiltinModule('node:os').availableParallelism(),
    Math.ceil(cpuQuota()),
  );
  return cores;
}

/** The bytes beyond which the process is killed. Outside a container there is no such limit. */
export function containerMemory(): number {
  return globalThis.process.constrainedMemory?.() || Number.POSITIVE_INFINITY;
}

/** In bytes. */
export function usableMemory(): number {
  const os = globalThis.process.getBuiltinModule?.('node:os');
  return Math.min(os?.totalmem() || Number.POSITIVE_INFINITY, containerMemory());
}

/** In cores: the smallest quota of the process's control group and of those that it lies in. */
function cpuQuota(): number {
  const groups = read('/proc/self/cgroup');
  const limits = [
    ...groupAndParents(/^0::(.*)/m.exec(groups)?.[1]).map((group) =>
      read(`${CGROUP_2}${group}/cpu.max`).split(' '),
    ),
    ...groupAndParents(/[:,]cpu(?:,[^:]*)?:(.*)/.exec(groups)?.[1]).map((group) =>
      ['quota', 'period'].map((name) => read(`${CGROUP_1}${group}/cpu.cfs_${name}_us`)),
    ),
  ];
  // A group without a quota has "max" or -1 in its place.
  const quotas = limits.map(([quota, period]) => Number(quota) / Number(period));
  return Math.min(...quotas.filter((quota) => quota > 0));
}

/** "/a/b" gives "", "/a" and "/a/b". A container may see its own group at the first of those. */
function groupAndParents(group = ''): string[] {
  return group.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'));
}

/** A file that is missing or forbidden counts as empty. */
function read(path: string): string {
  try {
    return globalThis.process.getBuiltinModule('node:fs').readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
