// Debian's packages, for what neither rustup nor npm can provide.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, output, root } from './command.js';

/** Its derivatives have apt too, but other packages. */
export const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/**
 * Whether a package manager is building this as another project's dependency. npm marks the install
 * that it runs in a git dependency's clone. Of other managers nothing is assumed.
 */
function isDependency() {
  const { env } = process;
  if (env.npm_lifecycle_event !== 'prepare') return false;
  const startedHere = join(realpathSync(env.INIT_CWD ?? '/'), '/').startsWith(root);
  const isNpm = env.npm_config_user_agent?.startsWith('npm/');
  return !(startedHere && isNpm) || env._PACOTE_NO_PREPARE_ !== undefined;
}

/**
 * Installs packages, in the user's own checkout and if that needs no password. Otherwise it prints
 * the command and stops.
 * @param {string[]} packages
 * @param {string} purpose Completes "Installing …".
 */
export async function aptInstall(packages, purpose) {
  const isRoot = process.getuid?.() === 0;
  const apt = isRoot ? ['apt-get'] : ['sudo', 'apt-get'];
  const update = [...apt, 'update'];
  const install = [...apt, 'install', '-y', '--no-install-recommends', '--no-remove', ...packages];
  const advice = `${update.join(' ')} && ${install.join(' ')}`;
  if (isDependency()) {
    fail(`Building Semisparse needs ${purpose}. Run this, then try again:\n\n  ${advice}`);
  }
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
