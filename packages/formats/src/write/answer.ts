/** Writes the answer to any question, in each format that its definition allows. */
import { exactJson, InputError } from '@regraft/domain';
import type { LinkList, Table } from '@regraft/planner';
import { type Answered, documentOf, QUESTIONS, type QuestionName, questionNamed } from '@regraft/planner/questions';
import { toCsv } from './csv.ts';
import { linkListGeoJson } from './geojson.ts';
import { type OnWarning, PLAN_FORMATS, type PlanFormat } from './index.ts';
import { linkListTable } from './tables.ts';

export function formatsOf(name: QuestionName): PlanFormat[] {
  const { plan, tables } = QUESTIONS[name];
  if (plan) return Object.keys(PLAN_FORMATS) as PlanFormat[];
  if (!tables) return ['json'];
  return ['json', 'csv', 'csv-semicolon', 'xlsx', ...(tables.links ? (['geojson'] as const) : [])];
}

export function listsOf(name: QuestionName): string[] {
  return Object.keys(QUESTIONS[name].tables ?? {});
}

/** Refuses a table that the format cannot hold. Call it before the work. */
export function checkList(format: string, list: string | undefined): void {
  if (list === undefined || /^csv|^xlsx/.test(format) || (format === 'geojson' && list === 'links')) return;
  throw new InputError({ message: `The list "${list}" cannot be written as ${format}.`, fix: 'Use the format csv.' });
}

/** `list` names one of the question's tables. Without it a plan is written whole, and a workbook holds every table. */
export async function writeAnswer<Name extends QuestionName>(
  answered: Answered<Name>,
  format: PlanFormat,
  list?: string,
  onWarning?: OnWarning,
): Promise<Uint8Array<ArrayBuffer>> {
  const { name, answer, inputs, request } = answered;
  const { plan, tables = {} } = questionNamed(name);
  const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
  if (format === 'json') return encode(`${exactJson(documentOf(answered))}\n`);
  if (plan && !list) return PLAN_FORMATS[format].write(plan(answer, inputs, request), onWarning);
  if (format === 'geojson') return encode(await linkListGeoJson(tables.links(answer, inputs, request) as LinkList));
  const tableOf = (key: string): Table => {
    const table = tables[key](answer, inputs, request);
    return Array.isArray(table) ? table : linkListTable(table, format !== 'xlsx');
  };
  const keys = list ? [list] : listsOf(name);
  if (format !== 'xlsx') return encode(toCsv(tableOf(keys[0]), format === 'csv' ? 'comma' : 'semicolon', onWarning));
  return (await import('./xlsx.ts')).workbook(
    Object.fromEntries(keys.map((key) => [key, tableOf(key)])),
    inputs.scenario.settings.currency,
    onWarning,
  );
}
