// A tool's own server, on loopback, for the length of a test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { freePort } from '../support/port.ts';

export interface DevServer {
  /** Ends with a slash. */
  url: string;
  close(): Promise<void>;
}

/** Runs a Node script that takes `--port`, and waits until it answers. */
export async function startDevServer(
  cwd: string,
  script: string[],
  env = process.env,
): Promise<DevServer> {
  const port = await freePort();
  const server = spawn(process.execPath, [...script, '--port', String(port)], {
    cwd,
    env: { ...env, NO_COLOR: '1', FORCE_COLOR: undefined },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  await new Promise<void>((resolve, reject) => {
    ended.then(([status]) => reject(new Error(`${script[0]} ended with status ${status}`)));
    server.stdout.on('data', (text) => String(text).includes(`:${port}`) && resolve());
  });
  // Parcel prints it a moment before it listens.
  const url = `http://127.0.0.1:${port}/`;
  await expect(() => fetch(url, { method: 'OPTIONS' })).toPass({ timeout: 30_000 });
  return {
    url,
    async close() {
      server.kill();
      await ended;
    },
  };
}
