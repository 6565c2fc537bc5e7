// The browsers that the tests drive.
import { aptInstall, isDebian } from './apt.js';
import { run, which } from './command.js';

/** The system's Chromium or Chrome. Without one, Playwright uses its own download. */
export function chromiumPath() {
  return process.env.CHROMIUM ?? which('chromium', 'chromium-browser', 'google-chrome');
}

export function firefoxPath() {
  return process.env.FIREFOX ?? which('firefox-esr', 'firefox');
}

/** Off Debian, Firefox is left to the user: its one test says so if it is missing. */
export async function installBrowsers() {
  if (isDebian) {
    const missing = [chromiumPath() ? [] : 'chromium', firefoxPath() ? [] : 'firefox-esr'].flat();
    if (missing.length > 0) await aptInstall(missing, 'browsers for the tests');
  } else if (!chromiumPath()) {
    await run([process.execPath, 'node_modules/playwright/cli.js', 'install', 'chromium']);
  }
}
