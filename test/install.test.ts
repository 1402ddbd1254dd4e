import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name: string) => JSON.parse(readFileSync(new URL(`../${name}`, import.meta.url), 'utf8'));

test('no npm runs an install script that is switched off', () => {
  const { packages } = read('package-lock.json');
  const denied = Object.entries(read('package.json').allowScripts).flatMap(([name, isAllowed]) =>
    isAllowed ? [] : name,
  );
  expect(denied).toContain('@prisma/engines');
  const advice = 'npm 10 goes by the lockfile alone: delete "hasInstallScript" from these entries of it';
  expect(
    denied.filter((name) => packages[`node_modules/${name}`].hasInstallScript),
    advice,
  ).toEqual([]);
});
