// A browser drops a declaration that it does not know in silence, and no linter reads Lit's CSS.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/command.js';
import { expect, test } from '../support/fixtures.ts';

const STYLE_SHEET = /\bcss`([^`]*)`/g;
const DECLARATION = /(?<=[{;]\s*)([a-z][a-z-]*):\s([^;{}]+);/g;

function declarations(file: string) {
  const source = readFileSync(join(root, 'www', file), 'utf8');
  return [...source.matchAll(STYLE_SHEET)].flatMap(([, sheet]) => {
    const plain = sheet.replace(/\/\*.*?\*\//gs, '').replace(/\$\{[^}]*\}/g, 'var(--any)');
    return [...`{${plain}`.matchAll(DECLARATION)].map(([, name, value]) => ({ file, name, value }));
  });
}

test("the browser knows every declaration of the elements' styles", async ({ page }) => {
  const files = readdirSync(join(root, 'www'), { recursive: true, encoding: 'utf8' });
  const all = files.filter((file) => file.endsWith('.ts')).flatMap(declarations);
  expect(all.length).toBeGreaterThan(500);
  const unknown = await page.evaluate(
    (all) => all.filter(({ name, value }) => !CSS.supports(`${name}: ${value}`)),
    all,
  );
  expect(unknown).toEqual([]);
});
