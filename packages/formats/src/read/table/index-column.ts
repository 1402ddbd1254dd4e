/** pandas and R write the labels of a table's rows as a first column without a name. */
import { isSpreadsheet } from '../layer.ts';
import { textOf } from '../values/text.ts';
import { columnName, type Plan } from './plan.ts';

function sampleOf({ layer }: Plan, column = -1): string[] {
  return layer.sample.flatMap((row) => textOf(row[column]) ?? []);
}

function hasIndex(plan: Plan): boolean {
  const { layer, header, columns } = plan;
  const isUnnamed = /^(Unnamed: 0|\.\.\.1)?$/.test(layer.header[0]) && isSpreadsheet(layer) && !header.isMapped(0);
  const isDistinct = new Set(sampleOf(plan, 0)).size === layer.sample.length;
  return isUnnamed && isDistinct && ![...columns.values()].includes(0) && columnName(plan, 'id') === undefined;
}

/** Such a column is the id, unless it only counts rows that have names, and nothing refers to the numbers. */
export function useIndexColumns(plans: Plan[]): void {
  const isCount = (text: string): boolean => /^\d+(\.0)?$/.test(text);
  const ends = plans.flatMap((plan) => sampleOf(plan, plan.columns.get('from')));
  const indexed = plans.filter((plan) => (plan.kind === 'sites' || plan.kind === 'links') && hasIndex(plan));
  const isJoinedByIndex = indexed.some(({ kind, columns }) => kind === 'sites' && !columns.has('name'));
  for (const plan of indexed) {
    const names = sampleOf(plan, plan.columns.get('name'));
    const areNamesMeant =
      ends.length > 0
        ? ends.some((end) => names.includes(end)) || (sampleOf(plan, 0).every(isCount) && !ends.every(isCount))
        : sampleOf(plan, 0).every(isCount) && !isJoinedByIndex;
    if (names.length === 0 || !areNamesMeant) plan.columns.set('id', 0);
  }
}
