// The browsers that the tests drive.
import { which } from './command.js';

/** The system's Chromium or Chrome. Without one, Playwright uses its own download. */
export function chromiumPath() {
  return process.env.CHROMIUM ?? which('chromium', 'chromium-browser', 'google-chrome');
}
