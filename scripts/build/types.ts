import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { dist, root } from './paths.ts';

const types = join(dist, 'types');

/** The workspaces are not installed beside the package, so their names become paths within it. */
function installedSpecifier(specifier: string, file: string): string {
  const [, workspace, entry = '.'] = /^@regraft\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (!workspace) return specifier.replace(/\.ts$/, '.js');
  const manifest = JSON.parse(readFileSync(join(root, 'packages', workspace, 'package.json'), 'utf8'));
  const target = join(types, 'packages', workspace, manifest.exports[entry === '.' ? entry : `./${entry}`]);
  return `./${relative(dirname(file), target).replaceAll(sep, '/').replace(/\.ts$/, '.js')}`;
}

export function buildTypes(): void {
  rmSync(types, { recursive: true, force: true });
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.types.json', '--outDir', types], {
    cwd: root,
    stdio: 'inherit',
  });
  for (const name of readdirSync(types, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(types, name);
    const text = readFileSync(file, 'utf8').replace(/(?<=(?:from |import\()['"])[^'"]+/g, (specifier) =>
      installedSpecifier(specifier, file),
    );
    writeFileSync(file, text);
  }
}
