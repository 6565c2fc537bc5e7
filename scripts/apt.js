// Debian's packages, for what neither rustup nor npm can provide.
import { existsSync, readFileSync } from 'node:fs';
import { attempt, fail, output } from './command.js';

/** Its derivatives have apt too, but other packages. */
export const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/**
 * Installs packages if that needs no password, and otherwise prints the command and stops.
 * @param {string[]} packages
 * @param {string} purpose Completes "Installing …".
 */
export async function aptInstall(packages, purpose) {
  const isRoot = process.getuid?.() === 0;
  const apt = isRoot ? ['apt-get'] : ['sudo', 'apt-get'];
  const update = [...apt, 'update'];
  const install = [...apt, 'install', '-y', '--no-install-recommends', '--no-remove', ...packages];
  const advice = `${update.join(' ')} && ${install.join(' ')}`;
  if (!isRoot && output(['sudo', '-n', 'true']) === undefined) {
    fail(`Installing ${purpose} needs root. Run this, then try again:\n\n  ${advice}`);
  }

  console.log(`Installing ${purpose}: ${packages.join(', ')}`);
  // One unreachable source fails the update, but need not fail the install.
  await attempt([...update, '-qq']);
  if (!(await attempt([...install, '-qq'], { DEBIAN_FRONTEND: 'noninteractive' }))) {
    fail(`Installing ${purpose} failed. The command was:\n\n  ${advice}`);
  }
}
