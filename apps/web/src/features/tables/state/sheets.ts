/** The sheet of each table, made again only as far as something has changed. */
import { knownIndex, type Scenario } from '@regraft/domain';
import { useShallow } from 'zustand/react/shallow';
import { useWorkspace } from '../../../state/workspace.ts';
import { liveDrafts, ownNamesIn } from '../model/drafts.ts';
import { linksTable } from '../model/links-table.ts';
import { orderOf, type Query } from '../model/query.ts';
import { Sheet } from '../model/sheet.ts';
import { sitesTable } from '../model/sites-table.ts';
import { type Item, type Kind, LOAD_KEY, PLAN_KEY, type Table } from '../model/table.ts';
import { useDrafts } from './draft-store.ts';
import { useViews, viewOf } from './views.ts';

interface Made {
  inputs: unknown[];
  sheet: Sheet;
  query: Query;
  /** The plan that the order rests on, if it rests on one. */
  plan: unknown;
}

const made: Partial<Record<Kind, Made>> = {};

export function tableOf(kind: Kind, scenario: Scenario = useWorkspace.getState().scenario): Table {
  const { shown } = useWorkspace.getState();
  const ownNames = ownNamesIn(useDrafts.getState()[kind]);
  return kind === 'links' ? linksTable(scenario, shown, ownNames) : sitesTable(scenario, shown, ownNames);
}

/** For a list that entries made: its items stand where they stood in this one, and new ones follow. */
const enteredInto = new WeakMap<readonly Item[], WeakRef<readonly Item[]>>();

export function keepPlaces(before: readonly Item[], after: readonly Item[]): void {
  if (after !== before) enteredInto.set(after, new WeakRef(before));
}

/** As in a spreadsheet, a row that is edited stays where it is, and a new one shows whatever the filter. */
function carriedOrder({ table, order }: Sheet, items: readonly Item[]): Int32Array | undefined {
  const before = table.items;
  if (enteredInto.get(items)?.deref() !== before) {
    return items.length === before.length && knownIndex(items) === knownIndex(before) ? order : undefined;
  }
  const longer = new Int32Array(order.length + items.length - before.length);
  longer.set(order);
  for (let at = before.length; at < items.length; at++) longer[order.length + at - before.length] = at;
  return longer;
}

export function sheetOf(kind: Kind): Sheet {
  const { scenario, shown } = useWorkspace.getState();
  const { query, editor } = viewOf(kind);
  const drafts = useDrafts.getState()[kind];
  const last = made[kind];
  const inputs = [scenario, shown, query, drafts];
  if (last?.inputs.every((input, i) => input === inputs[i])) return last.sheet;

  const table = tableOf(kind);
  const usesPlan = [PLAN_KEY, LOAD_KEY].some((key) => query.sort?.key === key || query.filters[key]);
  // Rows do not move under an open editor.
  const plan = editor ? last?.plan : usesPlan && shown?.plan;
  const carried = last?.query === query && last.plan === plan ? carriedOrder(last.sheet, table.items) : undefined;
  const sheet = new Sheet(table, carried ?? orderOf(table, query), liveDrafts(table, drafts));
  made[kind] = { inputs, sheet, query, plan };
  return sheet;
}

export function useSheet(kind: Kind): Sheet {
  useWorkspace(useShallow(({ scenario, shown }) => [scenario, shown]));
  useViews((views) => views[kind].query);
  useDrafts((drafts) => drafts[kind]);
  return sheetOf(kind);
}
