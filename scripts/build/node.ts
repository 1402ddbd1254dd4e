import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { dist, root } from './paths.ts';

const OPTIONS = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  splitting: true,
  metafile: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Less to read at each start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'warning',
  // These load native code or WebAssembly from their own folders.
  external: ['@prisma/client', '@prisma/adapter-libsql', 'highs'],
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
} satisfies BuildOptions;

/** Built apart, so that the command loads a few large files at start and not many shared small ones. */
const ENTRY_GROUPS: Record<string, string>[] = [
  { cli: 'apps/cli/src/main.ts' },
  {
    worker: 'apps/server/src/worker.ts',
    'crew-worker': 'packages/planner/src/questions/crew-worker.ts',
    'apart-worker': 'packages/planner/src/questions/apart-worker.ts',
  },
  { 'worker-host': 'apps/server/src/worker-host.ts', 'database-probe': 'apps/server/src/storage/probe.ts' },
  { index: 'src/index.ts', solver: 'packages/solver/src/index.ts' },
];

/** The licences of bundled packages travel with their code. */
function writeLicences(inputs: string[]): void {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const read = (file: string): string => readFileSync(join(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(root, folder))
      .filter((file) => /^(licen[cs]e|notice)/i.test(file))
      .map(read);
    return `## ${name} ${version} (${license})\n\n${texts.join('\n')}`;
  });
  writeFileSync(join(dist, 'licences.md'), `# Bundled packages\n\n${sections.join('\n')}`);
}

export async function buildNode(): Promise<void> {
  for (const file of readdirSync(dist)) if (file.endsWith('.js')) rmSync(join(dist, file));
  const inputs: string[] = [];
  for (const entryPoints of ENTRY_GROUPS) {
    inputs.push(...Object.keys((await build({ ...OPTIONS, entryPoints })).metafile.inputs));
  }
  writeLicences(inputs);
  for (const folder of ['prisma/migrations', 'examples']) {
    cpSync(join(root, folder), join(dist, basename(folder)), { recursive: true });
  }
}
