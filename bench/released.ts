/** The last release, built, for the suites that compare with it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const RELEASE = '4cec9b7';

/** The checkout that `REGRAFT_RELEASED` names. Without it, one is made from git and built, once, under `.build`. */
export function releasedCheckout(): string {
  const given = process.env.REGRAFT_RELEASED;
  const folder = resolve(given ?? `.build/release-${RELEASE}`);
  if (existsSync(join(folder, 'dist/cli.js'))) return folder;
  if (given) throw new Error(`REGRAFT_RELEASED names ${folder}, which holds no dist/cli.js. Run "npm ci" there.`);
  console.log(`  Building ${RELEASE} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return folder;
}
