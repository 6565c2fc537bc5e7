// npm start: sets up, builds, and serves the site on loopback. PORT chooses the port.
import { join } from 'node:path';
import { root, run } from './command.js';
import { EMBEDDING_HEADERS as headers, serve } from './server.js';

// The browser keeps photos and the offline copy by origin, so the port should stay the same.
const port = Number(process.env.PORT ?? 5217);
const site = join(root, 'dist/site');

await run([process.execPath, 'scripts/build.js']);
const { url } = await serve(site, { port, headers }).catch((error) => {
  console.log(`Port ${port} cannot be used (${error.code}), so this is another.`);
  return serve(site, { headers });
});
console.log(`\nSemisparse is at ${url}\nPress Ctrl+C to stop.`);
