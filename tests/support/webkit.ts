// Safari's engine. Playwright drives only its own build of it, so WebKitGTK goes through WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { webkitCommand } from '../../scripts/browsers.js';
import { freePort } from './port.ts';

/** How WebDriver writes a reference to an element. */
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

export type Webkit = Awaited<ReturnType<typeof launchWebkit>>;

export async function launchWebkit() {
  const port = await freePort();
  const [program, ...args] = webkitCommand()!;
  // In a process group of its own, so that the display and the browser end with the driver.
  const driver = spawn(program, [...args, '--host=127.0.0.1', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' },
  });
  const ended = once(driver, 'exit');
  const end = () => process.kill(-driver.pid!);
  process.once('exit', end);

  async function send(method: string, path: string, body?: object) {
    const request = { method, body: body && JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  await expect(() => send('GET', 'status')).toPass({ timeout: 60_000 });
  const capabilities = { alwaysMatch: { timeouts: { script: 90_000 } } };
  const { sessionId } = await send('POST', 'session', { capabilities });
  const command = (path: string, body = {}) => send('POST', `session/${sessionId}/${path}`, body);
  await command('window/rect', { x: 0, y: 0, width: 1280, height: 900 });

  return {
    goto: (url: string) => command('url', { url }),
    /** As Playwright's: calls the function in the page, and waits for its result. */
    evaluate: (work: (argument: any) => unknown, argument: unknown = null) =>
      command('execute/sync', { script: `return (${work})(...arguments)`, args: [argument] }),
    /** Real input, for an element that `evaluate` has returned. */
    click: (element: any) => command(`element/${element[ELEMENT]}/click`),
    type: (element: any, text: string) => command(`element/${element[ELEMENT]}/value`, { text }),
    async close() {
      await send('DELETE', `session/${sessionId}`).finally(end);
      process.off('exit', end);
      await ended;
    },
  };
}
