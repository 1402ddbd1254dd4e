/** Reading links from CSV, against the CSV library alone on the same bytes. */
import { COMMAND_LIMITS } from '@regraft/domain';
import { type InputFile, readNetwork } from '@regraft/formats/read';
import Papa from 'papaparse';
import { terrain } from '../families.ts';
import { medianTime, peakMegabytes, runApart } from '../measure.ts';
import { report } from '../report.ts';

function csvFile(name: string, header: string, count: number, rowAt: (i: number) => string): InputFile {
  const pieces = [Buffer.from(`${header}\n`)];
  for (let start = 0; start < count; start += 10_000) {
    const rows = Array.from({ length: Math.min(10_000, count - start) }, (_, i) => `${rowAt(start + i)}\n`);
    pieces.push(Buffer.from(rows.join('')));
  }
  return { name, bytes: Buffer.concat(pieces) };
}

function tables(siteCount: number, linkCount: number): { sites: InputFile; links: InputFile } {
  const network = terrain(siteCount);
  const linkRow = (i: number): string => {
    const link = i % network.from.length;
    const costs = [network.now[link], network.later[link] * 0.7, network.later[link]].map((cost) =>
      (cost / 1000).toFixed(2),
    );
    return `l${i},s${network.from[link]},s${network.to[link]},${costs.join(',')}`;
  };
  const degrees = (at: number): string => (10 + network.points[at] / 100).toFixed(6);
  const siteRow = (i: number): string => `s${i},${degrees(2 * i)},${degrees(2 * i + 1)}`;
  return {
    sites: csvFile('sites.csv', 'id,lon,lat', network.vertexCount, siteRow),
    links: csvFile('links.csv', 'id,from,to,cost_now,cost_low,cost_high', linkCount, linkRow),
  };
}

async function compare(label: string, files: InputFile[]): Promise<void> {
  const library = await medianTime(() => files.map(({ bytes }) => Papa.parse(new TextDecoder().decode(bytes))));
  const reader = await medianTime(() => readNetwork(files, { limits: COMMAND_LIMITS }));
  report(`${label}: Papa Parse alone`, library, 'ms');
  report(`${label}: read and checked`, reader, 'ms');
  report(`${label}: ratio`, reader / library, '×', { atMost: 2 });
}

async function compareWithLibrary(): Promise<void> {
  const { sites, links } = tables(100_000, 300_000);
  await compare('300,000 links', [links]);
  await compare('300,000 links and 100,000 sites', [sites, links]);
}

async function readAtTheLimit(): Promise<void> {
  const { sites, links } = tables(COMMAND_LIMITS.sites, COMMAND_LIMITS.links);
  const time = await medianTime(() => readNetwork([sites, links], { limits: COMMAND_LIMITS }), { runs: 1, warmUps: 0 });
  report('5,000,000 links and 1,000,000 sites', time / 1000, 's');
  report('Peak memory, with the files', peakMegabytes(), 'MB');
}

export async function run(): Promise<void> {
  await runApart([compareWithLibrary, readAtTheLimit]);
}
