import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { dist, root } from './paths.ts';

const outDir = join(dist, 'web');

const MANUAL_STYLE = `
body { max-width: 780px; margin: 24px auto 80px; padding: 0 20px; color: #1b2330; font: 15px/1.55 system-ui, sans-serif; }
nav { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 13px; } a { color: #1f5fd1; } img { max-width: 100%; }
h2 { margin-top: 1.8em; } pre, code { background: #f5f7f9; font-size: 13px; } pre { padding: 12px; overflow: auto; }
table { display: block; overflow: auto; border-collapse: collapse; }
th, td { padding: 5px 16px 5px 0; border-bottom: 1px solid #e0e4ea; text-align: left; vertical-align: top; }`;

/** The pages under docs/, so that Help works without the internet, and matches the version that runs. */
function writeManual(): void {
  const [source, target] = [join(root, 'docs'), join(outDir, 'docs')];
  const pages = readdirSync(source).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
  const nav = pages.map((page) => `<a href="${page}.html">${page}</a>`).join('');
  const markdown = new Marked(gfmHeadingId());
  mkdirSync(target);
  cpSync(join(source, 'workspace.png'), join(target, 'workspace.png'));
  for (const page of pages) {
    const text = readFileSync(join(source, `${page}.md`), 'utf8').replace(/(\]\([\w-]+)\.md/g, '$1.html');
    const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<title>${/^# (.*)/.exec(text)?.[1] ?? page} · Regraft</title><style>${MANUAL_STYLE}</style>`;
    const body = `<nav><a href="/">Regraft</a>${nav}</nav><main>${markdown.parse(text, { async: false })}</main>`;
    writeFileSync(join(target, `${page}.html`), `<!doctype html><html lang="en">${head}${body}</html>`);
  }
}

/** For "Go to a place": name, country code, longitude and latitude, the largest town first. */
async function writeTowns(): Promise<void> {
  const { townsByPopulation } = await import('../examples/places.ts');
  const lines = townsByPopulation().map(({ name, country, loc }) =>
    [name, country, ...loc.coordinates.map((degrees) => degrees.toFixed(2))].join('\t'),
  );
  writeFileSync(join(outDir, 'towns.tsv'), lines.join('\n'));
}

export async function buildWeb(): Promise<void> {
  // Under any other value, such as a test runner's, Vite would bundle React's slow development build.
  process.env.NODE_ENV = 'production';
  const vite = await import('vite');
  const build = { outDir, emptyOutDir: true, license: { fileName: 'licences.md' } };
  await vite.build({ root: join(root, 'apps/web'), logLevel: 'warn', build });
  writeManual();
  await writeTowns();
}
