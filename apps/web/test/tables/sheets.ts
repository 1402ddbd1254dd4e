import { applyEdit, createScenario, type Scenario } from '@regraft/domain';
import { blockOf } from '../../src/features/tables/model/clipboard.ts';
import { liveDrafts, marksOf, NO_DRAFTS, ownNamesIn } from '../../src/features/tables/model/drafts.ts';
import { type CellEntry, enter } from '../../src/features/tables/model/enter.ts';
import { linksTable } from '../../src/features/tables/model/links-table.ts';
import { pasteOf } from '../../src/features/tables/model/paste.ts';
import { NO_QUERY, orderOf } from '../../src/features/tables/model/query.ts';
import { Sheet } from '../../src/features/tables/model/sheet.ts';
import { sitesTable } from '../../src/features/tables/model/sites-table.ts';
import type { Kind } from '../../src/features/tables/model/table.ts';
import { atOnce } from '../../src/ui/slices.ts';

/** A flat drawing whose links are 3, 4 and 5 km long. */
export function triangle(): Scenario {
  return createScenario({
    name: 'Triangle',
    settings: { coordinates: 'flat', rates: { now: 100, low: 80, high: 150 }, root: 'A' },
    sites: [
      { id: 'A', name: 'Åby', lon: 0, lat: 0 },
      { id: 'B', name: 'Bro', lon: 3000, lat: 0 },
      { id: 'C', name: 'Cove', lon: 3000, lat: 4000 },
    ],
    links: [
      { id: 'L1', from: 'A', to: 'B', extra: { owner: 'Grid Co' } },
      { id: 'L2', from: 'B', to: 'C', costLow: 10, costHigh: 20 },
      { id: 'L10', from: 'C', to: 'A' },
    ],
  });
}

/** A table with no screen: entries go through the domain's own edit function. */
export class Desk {
  drafts = NO_DRAFTS;
  query = NO_QUERY;

  constructor(
    readonly kind: Kind,
    public scenario = triangle(),
  ) {}

  get sheet() {
    const names = ownNamesIn(this.drafts);
    const table =
      this.kind === 'links' ? linksTable(this.scenario, undefined, names) : sitesTable(this.scenario, undefined, names);
    return new Sheet(table, orderOf(table, this.query), liveDrafts(table, this.drafts));
  }

  get marks() {
    return Object.fromEntries(marksOf(this.sheet.drafts).map(({ row, key, reason }) => [`${row} ${key}`, reason]));
  }

  range(top: number, first: string, bottom = top, last = first) {
    const place = (key: string) => this.sheet.columns.findIndex((column) => column.key === key);
    return { top, bottom, left: place(first), right: place(last) };
  }

  enter(entries: CellEntry[]) {
    const entered = enter(this.sheet.table, this.sheet.drafts, entries);
    const { scenario, inverse } = applyEdit(this.scenario, entered.edit);
    this.scenario = scenario;
    this.drafts = entered.drafts;
    return { ...entered, inverse };
  }

  type(row: number, key: string, text: string) {
    const { sheet } = this;
    return this.enter([{ row: sheet.keyAt(row), column: sheet.columns[this.range(row, key).left], text, mark: '.' }]);
  }

  paste(range: ReturnType<Desk['range']>, text: string, mark?: '.' | ',') {
    const paste = atOnce(pasteOf(this.sheet, range, atOnce(blockOf(text)), mark));
    return { ...paste, ...this.enter(paste.entries) };
  }
}
