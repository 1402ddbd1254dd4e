import { APP_LIMITS, type Future, InputError, listSome, type Scenario, type Warning } from '@regraft/domain';
import { Findings, quoted } from './findings.ts';
import { futuresIn, holdsFutures, readFuturesTable } from './futures-table.ts';
import type { Context } from './open/context.ts';
import { openFiles } from './open/open-files.ts';
import type { InputFile, ReadOptions } from './types.ts';

/** Reads a table of futures, in any format that `readNetwork` takes, for the links, zones and sites of a scenario. */
export async function readFutures(
  file: InputFile,
  scenario: Scenario,
  options: ReadOptions = {},
): Promise<{ futures: Future[]; warnings: Warning[] }> {
  const findings = new Findings();
  const context: Context = { options, limits: options.limits ?? APP_LIMITS, findings };
  const tables = await (async () => {
    const { layers } = await openFiles([file], context);
    const fitting = layers.filter((layer) => holdsFutures(layer, context));
    if (fitting.length > 0 || findings.issues.length > 0)
      return fitting.map((layer) => readFuturesTable(layer, context)[0]);
    const names = layers.flatMap(({ header }) => header.map(quoted));
    throw new InputError({
      code: 'columns',
      file: file.name,
      message: `A table of futures has the columns "future", "weight", "link", "zone", "site" and "outcome"${names.length > 0 ? `, and this has ${listSome(names, names.length, 12)}` : ''}.`,
      fix: 'Rename them, or add a header row. Of link, zone and site, one is enough.',
    });
  })().catch((error: unknown) => {
    throw error instanceof InputError ? new InputError([...findings.issues, ...error.issues]) : error;
  });
  if (findings.issues.length > 0) throw new InputError(findings.issues);
  return { futures: futuresIn(tables, scenario), warnings: findings.warnings };
}
