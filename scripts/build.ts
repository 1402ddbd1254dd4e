/** Builds the package. Name targets (`node`, `web`, `types`) to build only those; REGRAFT_DIST moves the output. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type BuildOptions, build } from 'esbuild';

const root = resolve(import.meta.dirname, '..');
const dist = resolve(root, process.env.REGRAFT_DIST ?? 'dist');

const forNode: BuildOptions = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  // These load native code, WebAssembly or worker files from their own folders.
  external: ['@prisma/client', '@prisma/adapter-libsql', 'highs', 'piscina'],
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
};

function generatePrismaClient(): void {
  if (!existsSync(join(root, 'prisma/schema.prisma'))) return;
  execFileSync(process.execPath, [join(root, 'node_modules/prisma/build/index.js'), 'generate'], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
    // Generating never runs the schema engine; naming any executable stops Prisma from downloading it.
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
  });
}

async function buildNode(): Promise<void> {
  for (const file of readdirSync(dist)) if (file.endsWith('.js')) rmSync(join(dist, file));
  // Built apart, so that the command loads a few large files at start and not many shared small ones.
  const groups: Record<string, string>[] = [
    { cli: 'apps/cli/src/main.ts' },
    { worker: 'apps/server/src/worker.ts', 'stress-worker': 'apps/cli/src/stress-worker.ts' },
    { index: 'src/index.ts', solver: 'packages/solver/src/index.ts' },
  ];
  for (const group of groups) {
    const entryPoints = Object.fromEntries(Object.entries(group).filter(([, path]) => existsSync(join(root, path))));
    await build({ ...forNode, entryPoints });
  }
  for (const folder of ['prisma/migrations', 'examples']) {
    const target = join(dist, folder.replace('prisma/', ''));
    if (existsSync(join(root, folder))) cpSync(join(root, folder), target, { recursive: true });
  }
}

async function buildWeb(): Promise<void> {
  const vite = await import('vite');
  await vite.build({
    root: join(root, 'apps/web'),
    logLevel: 'warn',
    build: { outDir: join(dist, 'web'), emptyOutDir: true },
  });
}

const targets: Record<string, () => void | Promise<void>> = {
  prisma: generatePrismaClient,
  node: buildNode,
  web: buildWeb,
};
const asked = process.argv.slice(2);
mkdirSync(dist, { recursive: true });
for (const [name, run] of Object.entries(targets)) if (asked.length === 0 || asked.includes(name)) await run();
