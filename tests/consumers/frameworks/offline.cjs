// Loaded before each tool. Next.js's dev server would ask the npm registry for newer versions.
const { fetch } = globalThis;
globalThis.fetch = async (request, options) => {
  const { hostname } = new URL(request.url ?? request);
  if (['', '127.0.0.1', 'localhost'].includes(hostname)) return fetch(request, options);
  throw new TypeError(`The tests do not reach out to ${hostname}.`);
};
