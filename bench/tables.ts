/** A family as the canonical tables, and the built command to run on them. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { PlacedInstance } from './families.ts';

/** Sites are about a kilometre apart. Returns the paths of the two files. */
export function writeTables({ vertexCount, from, to, now, later, points }: PlacedInstance, folder: string): string[] {
  const degrees = (coordinate: number): string => (coordinate / 111).toFixed(6);
  const money = (cost: number): string => (cost / 100).toFixed(2);
  const site = (_: unknown, i: number): string => `s${i},${degrees(points[2 * i])},${degrees(points[2 * i + 1])}\n`;
  const link = (_: unknown, i: number): string =>
    `l${i},s${from[i]},s${to[i]},${money(now[i])},${money(later[i] / 2)},${money(later[i])}\n`;
  const files = [join(folder, 'sites.csv'), join(folder, 'links.csv')];
  writeFileSync(files[0], `id,lon,lat\n${Array.from({ length: vertexCount }, site).join('')}`);
  writeFileSync(
    files[1],
    `id,from,to,cost_now,cost_low,cost_high\n${Array.from({ length: from.length }, link).join('')}`,
  );
  return files;
}

/** With no environment: a variable such as NODE_EXTRA_CA_CERTS slows every start of Node, and would flatter a ratio. */
export function runNode(args: string[]): void {
  execFileSync(process.execPath, args, { maxBuffer: 2 ** 30, env: {}, stdio: 'pipe' });
}

export function runCommand(args: string[]): void {
  runNode([resolve(process.env.REGRAFT_DIST ?? 'dist', 'cli.js'), ...args]);
}
