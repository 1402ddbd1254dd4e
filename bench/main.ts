/** `npm run bench [-- suite...]`. Each suite is bundled and run in a process of its own, so no loader distorts it. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
/** Too slow for a default run: name them, or `all`. */
const ON_REQUEST = ['futures-peer', 'many-sites', 'million', 'million-jobs'];

const onlyOurCode: Plugin = {
  name: 'only-our-code',
  setup(bundler): void {
    // The root has an older pbf than the readers use, so theirs is bundled.
    const isBundled = (path: string): boolean => path.startsWith('@regraft/') || path === 'pbf';
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => (isBundled(path) ? null : { external: true }));
  },
};

async function runSuite(name: string): Promise<boolean> {
  // As deep in the tree as the suite's source, so that its paths from `import.meta.url` to the root still hold.
  const outfile = join(root, '.build/bench', `${name}.mjs`);
  const contents = `import { run } from './bench/suites/${name}.ts'; await run();`;
  await build({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    plugins: [onlyOurCode],
  });
  console.log(`\n${name}`);
  return spawnSync(process.execPath, ['--expose-gc', outfile], { cwd: root, stdio: 'inherit' }).status === 0;
}

const suites = readdirSync(join(root, 'bench/suites'))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => basename(file, '.ts'));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => name !== 'all' && !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Name any of: ${suites.join(', ')}, all.`);
  process.exit(2);
}
const isChosen = (name: string): boolean =>
  asked.length === 0 ? !ON_REQUEST.includes(name) : asked.includes(name) || asked.includes('all');

const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${gigabytes} GB. Times are medians.`);
for (const name of suites.filter(isChosen)) if (!(await runSuite(name))) process.exitCode = 1;
if (asked.length === 0) console.log(`\nNot run unless named: ${ON_REQUEST.join(', ')}.`);
