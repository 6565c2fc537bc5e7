// A static file server on loopback, for `npm start` and the tests.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

/** @type {Record<string, string>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.webp': 'image/webp',
};

/** With these, a page on another origin can load the editor's scripts. `npm start` sends them. */
export const EMBEDDING_HEADERS = { 'Access-Control-Allow-Origin': '*' };

/**
 * @typedef {object} ServerOptions
 * @property {number} [port] A free one by default.
 * @property {string} [base] The path at which the directory appears, such as `/photo/editor/`.
 * @property {Record<string, string | Uint8Array>} [files] Served in front of the directory's.
 * @property {Record<string, string>} [headers] Added to every response.
 * @property {Record<string, string>} [types] Other MIME types, by extension.
 */

/**
 * @param {string} directory
 * @param {ServerOptions} [options]
 */
export async function serve(directory, options = {}) {
  const { port = 0, base = '/', files = {}, headers = {}, types = {} } = options;
  /** @type {string[]} */
  const requests = [];

  /** @param {string} pathname */
  async function find(pathname) {
    const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    if (!path.startsWith(base) || path.split(/[/\\]/).includes('..')) return undefined;
    const name = path.slice(base.length);
    const body = Object.hasOwn(files, name) ? files[name] : await readFile(join(directory, name));
    return { body, type: { ...TYPES, ...types }[extname(name)] ?? 'application/octet-stream' };
  }

  const server = createServer(async (request, response) => {
    const [pathname = ''] = (request.url ?? '').split('?');
    // Browsers ask for this unbidden, and log an error if it is missing.
    if (pathname === '/favicon.ico') return void response.writeHead(204).end();
    requests.push(pathname);
    const file = await find(pathname).catch(() => undefined);
    response.writeHead(file ? 200 : 404, {
      'Content-Type': file?.type ?? 'text/plain',
      'Cache-Control': 'no-cache',
      ...headers,
    });
    response.end(file?.body ?? 'Not found');
  });
  await new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', () => resolve(undefined));
  });

  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    /** Ends with a slash. */
    url: `http://127.0.0.1:${address.port}${base}`,
    /** The paths asked for so far. */
    requests,
    /** @returns {Promise<void>} */
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
