// Browsers that keep their profile on disk, so that a test can quit and start them again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium, expect } from '@playwright/test';
import { chromiumPath, miniBrowserCommand } from '../../scripts/browsers.js';

export interface Run {
  /** As Playwright's: calls the function in the page, and waits for its result. */
  evaluate(work: (argument: any) => unknown, argument?: unknown): Promise<any>;
  quit(): Promise<void>;
}

export interface Profile {
  /** To be added to the HTML of each page that is started. */
  script: string;
  start(url: string): Promise<Run>;
  close(): Promise<void>;
}

export async function chromiumProfile(folder: string): Promise<Profile> {
  let quit = async () => {};
  return {
    script: '',
    async start(url) {
      const context = await chromium.launchPersistentContext(folder, {
        executablePath: chromiumPath(),
        args: ['--disable-gpu', '--disable-quic'],
        serviceWorkers: 'block',
      });
      quit = () => context.close();
      const [page] = context.pages();
      await page.goto(url);
      return { evaluate: (work, argument) => page.evaluate(work, argument), quit };
    },
    close: () => quit(),
  };
}

/** Asks the test for a piece of work, and hands in its outcome with the next request. */
async function obey(address: string) {
  // An offline copy would outlive the server's files.
  navigator.serviceWorker.register = () => Promise.reject();
  for (let outcome = {}; ; ) {
    const order = await fetch(address, { method: 'POST', body: JSON.stringify(outcome) });
    const { default: work } = await import(URL.createObjectURL(await order.blob()));
    outcome = await work().then(
      (value: unknown) => ({ value }),
      (error: unknown) => ({ error: String(error) }),
    );
  }
}

/** WebDriver's profile is private and stores no Blob, so a script in the page takes its place. */
export async function webkitProfile(folder: string): Promise<Profile> {
  let waiting: ServerResponse;
  const server = createServer(async (request, response) => {
    waiting = response.setHeaders(
      new Headers({ 'Access-Control-Allow-Origin': '*', 'Content-Type': 'text/javascript' }),
    );
    server.emit('outcome', JSON.parse(await text(request)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  let quit = async () => {};

  async function evaluate(work: (argument: any) => unknown, argument?: unknown) {
    waiting.end(`export default async () => (${work})(${JSON.stringify(argument)})`);
    const [{ value, error }] = await once(server, 'outcome');
    if (error) throw new Error(error);
    return value;
  }

  return {
    script: `<script>(${obey})('http://127.0.0.1:${port}/')</script>`,
    async start(url) {
      const [program, ...args] = miniBrowserCommand()!;
      // In a process group of its own, so that the display and WebKit's own processes end with it.
      const browser = spawn(program, [...args, url], {
        detached: true,
        stdio: 'ignore',
        env: {
          ...process.env,
          XDG_DATA_HOME: join(folder, 'data'),
          XDG_CACHE_HOME: join(folder, 'cache'),
          WEBKIT_DISABLE_COMPOSITING_MODE: '1',
          NO_AT_BRIDGE: '1',
        },
      });
      const ended = once(browser, 'exit');
      quit = async () => {
        quit = async () => {};
        process.kill(-browser.pid!);
        await ended;
        await expect.poll(() => isRunning(-browser.pid!)).toBe(false);
      };
      await once(server, 'outcome');
      return { evaluate, quit: () => quit() };
    },
    async close() {
      await quit();
      server.close().closeAllConnections();
    },
  };
}

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
