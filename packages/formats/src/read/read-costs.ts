import { APP_LIMITS, InputError, type Issue, listSome, type Warning } from '@regraft/domain';
import { Findings, quoted, Tally } from './findings.ts';
import { rowsById } from './network/cost-rows.ts';
import type { Context } from './open/context.ts';
import { openFiles } from './open/open-files.ts';
import { checkMapping } from './table/mapping.ts';
import { LOST } from './table/number-column.ts';
import { type Plan, planLayer } from './table/plan.ts';
import { readTable } from './table/read-table.ts';
import { cellIssue } from './table/table.ts';
import type { InputFile, ReadOptions } from './types.ts';

export interface CostTable {
  /** By link id. A row whose cost is empty is not in it. */
  costs: Map<string, number>;
  /** The links whose cost is the word `lost`. */
  lost: string[];
  warnings: Warning[];
  /** Adds the file, line and column to an issue that has a `linkId`. */
  locate(issue: Issue): Issue;
}

async function planCosts(file: InputFile, context: Context): Promise<Plan> {
  const { layers } = await openFiles([file], context);
  if (context.findings.issues.length > 0) throw new InputError(context.findings.issues);
  const plans = layers.map((layer) => planLayer(layer, context.options));
  for (const plan of plans) {
    const columns = plan.header.columnsFor('costs', plan.layer.sample, ['id', 'cost']);
    if (columns.size < 2) continue;
    const costs: Plan = { ...plan, kind: 'costs', columns };
    // The other names may be those of the network's files.
    const named = Object.entries(context.options.columns ?? {}).filter(([, roles]) => [roles].flat().includes('cost'));
    checkMapping(Object.fromEntries(named.map(([name]) => [name, 'cost'])), [costs], context.findings);
    return costs;
  }
  const names = plans.flatMap((plan) => plan.names.map(quoted));
  throw new InputError({
    code: 'columns',
    file: file.name,
    message: `A table of costs needs the columns "id" and "cost"${names.length > 0 ? `, and this has ${listSome(names, names.length, 12)}` : ''}.`,
    fix: 'Rename them, or add a header row.',
  });
}

/** Reads an `id,cost` table in any format that `readNetwork` takes. */
export async function readCosts(file: InputFile, options: ReadOptions = {}): Promise<CostTable> {
  const findings = new Findings();
  const context: Context = { options, limits: options.limits ?? APP_LIMITS, findings };
  const table = await findings
    .attempt(async () => readTable(await planCosts(file, context), context, () => {}))
    .catch((error: unknown) => {
      throw error instanceof InputError ? new InputError([...findings.issues, ...error.issues]) : error;
    });
  const rows = table && rowsById(table, findings);
  if (!rows || findings.issues.length > 0) throw new InputError([...new Set(findings.issues)]);
  const values = table.numbers.get('cost') ?? [];
  const costs = new Map<string, number>();
  const lost: string[] = [];
  const empty = new Tally();
  for (const [id, row] of rows) {
    if (values[row] === LOST) lost.push(id);
    else if (Number.isNaN(values[row])) empty.add(quoted(id));
    else costs.set(id, values[row]);
  }
  if (rows.size === 0) findings.warn('empty', file.name, 'It has no rows under its header.');
  if (empty.count > 0) findings.warn('no-cost', file.name, `Left out ${empty.describe('link')} with an empty cost.`);
  const locate = (issue: Issue): Issue => {
    const row = rows.get(issue.linkId ?? '');
    if (row === undefined) return { file: file.name, ...issue };
    return cellIssue(table, row, issue.field?.startsWith('cost') ? 'cost' : 'id', issue);
  };
  return { costs, lost, warnings: findings.warnings, locate };
}
