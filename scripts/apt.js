// Debian's packages, for what neither rustup nor npm can provide.
import { attempt, fail, output, which } from './command.js';

export const hasApt = which('apt-get') !== undefined;

/**
 * Installs packages if that needs no password, and otherwise prints the command and stops.
 * @param {string[]} packages
 * @param {string} purpose Completes "Installing …".
 */
export async function aptInstall(packages, purpose) {
  const commands = [
    ['apt-get', 'update', '-q'],
    ['apt-get', 'install', '-qy', '--no-install-recommends', '--no-remove', ...packages],
  ];
  const isRoot = process.getuid?.() === 0;
  const prefix = isRoot ? [] : ['sudo'];
  const advice = commands.map((command) => [...prefix, ...command].join(' ')).join(' && ');
  if (!isRoot && output(['sudo', '-n', 'true']) === undefined) {
    fail(`Installing ${purpose} needs root. Run this, then try again:\n\n  ${advice}`);
  }

  console.log(`Installing ${purpose}: ${packages.join(', ')}`);
  for (const command of commands) {
    if (!(await attempt([...prefix, ...command], { DEBIAN_FRONTEND: 'noninteractive' }))) {
      fail(`Installing ${purpose} failed. The command was:\n\n  ${advice}`);
    }
  }
}
