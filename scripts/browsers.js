// The browsers that the tests drive.
import { existsSync, readdirSync } from 'node:fs';
import { aptInstall, isDebian } from './apt.js';
import { run, which } from './command.js';

/** The system's Chromium or Chrome. Without one, Playwright uses its own download. */
export function chromiumPath() {
  return process.env.CHROMIUM ?? which('chromium', 'chromium-browser', 'google-chrome');
}

export function firefoxPath() {
  return process.env.FIREFOX ?? which('firefox-esr', 'firefox');
}

/** What starts WebKitGTK's driver, on a display that nobody sees. */
export function webkitCommand() {
  return onHiddenDisplay(which('WebKitWebDriver'));
}

/** The same for the browser that comes with the driver, which unlike the driver keeps a profile. */
export function miniBrowserCommand() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const paths = libraries.map((name) => `/usr/lib/${name}/webkit2gtk-4.1/MiniBrowser`);
  return onHiddenDisplay(which('MiniBrowser') ?? paths.find((path) => existsSync(path)));
}

/** @param {string | undefined} program */
function onHiddenDisplay(program) {
  const display = which('xvfb-run');
  if (!display || !program || !which('xauth')) return undefined;
  return [display, '--auto-servernum', '--server-args=-screen 0 1280x1024x24', program];
}

/** Off Debian, Firefox and WebKit are left to the user: their tests say so if they are missing. */
export async function installBrowsers() {
  if (isDebian) {
    const missing = [
      chromiumPath() ? [] : 'chromium',
      firefoxPath() ? [] : 'firefox-esr',
      webkitCommand() ? [] : ['webkit2gtk-driver', 'xvfb', 'xauth'],
    ].flat();
    if (missing.length > 0) await aptInstall(missing, 'browsers for the tests');
  } else if (!chromiumPath()) {
    await run([process.execPath, 'node_modules/playwright/cli.js', 'install', 'chromium']);
  }
}
