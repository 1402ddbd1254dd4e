import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dist } from '../scripts/build/paths.ts';
import { undocumentedExports } from '../scripts/surface/declarations.ts';
import { SURFACE_FILE, surfaceLines } from '../scripts/surface/index.ts';

const reported = new Set(readFileSync(SURFACE_FILE, 'utf8').trimEnd().split(/\r?\n/));
const actual = new Set(surfaceLines());

test('no public declaration, flag or route has gone or changed', () => {
  const advice = 'Programs rely on these. Only if each still works as it did, run `npm run surface`';
  expect(
    [...reported].filter((line) => !actual.has(line)),
    advice,
  ).toEqual([]);
});

test('the report holds all that is public', () => {
  expect(
    [...actual].filter((line) => !reported.has(line)),
    'Run `npm run surface`',
  ).toEqual([]);
});

test('every export has a line of documentation', () => {
  expect(undocumentedExports(dist)).toEqual([]);
});
