import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { ScenarioFile } from '@regraft/domain';
import type { ExampleSummary } from './api.ts';
import { assetPath } from './assets.ts';
import { notFound } from './failure.ts';

export const FIRST_EXAMPLE = 'fibre';

async function exampleIds(): Promise<string[]> {
  const names = await readdir(assetPath('examples')).catch(() => []);
  return names.filter((name) => name.endsWith('.json')).map((name) => basename(name, '.json'));
}

/** A scenario file. */
export async function readExample(id: string): Promise<Buffer> {
  if (!(await exampleIds()).includes(id)) throw notFound('example');
  return readFile(join(assetPath('examples'), `${id}.json`));
}

/** The smallest first. */
export async function listExamples(): Promise<ExampleSummary[]> {
  const summaries = (await exampleIds()).map(async (id) => {
    const { scenario }: ScenarioFile = JSON.parse((await readExample(id)).toString());
    const { name, description, sites, links } = scenario;
    return { id, name, description, siteCount: sites.length, linkCount: links.length };
  });
  return (await Promise.all(summaries)).sort((a, b) => a.siteCount - b.siteCount);
}
