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

/** What starts WebKitGTK's driver, on a display that nobody sees. */
export function webkitCommand() {
  const [display, driver] = [which('xvfb-run'), which('WebKitWebDriver')];
  if (!display || !driver || !which('xauth')) return undefined;
  return [display, '--auto-servernum', '--server-args=-screen 0 1280x1024x24', driver];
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
