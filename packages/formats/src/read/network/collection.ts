import { type Identified, StringIndex } from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { fileLabel, stemOf } from '../layer.ts';
import { columnName } from '../table/plan.ts';
import { cellIssue, type Rows, rowName, type Table } from '../table/table.ts';

export interface Origin {
  source: Rows;
  row: number;
}

/** The sites, links or zones of all files: gives each a distinct id, and remembers where it came from. */
export class Collection<T extends Identified> {
  readonly items: T[] = [];
  readonly madeUp: string[] = [];
  /** Ids that more than one row has, with a second such row. */
  readonly contested = new Map<string, Origin>();
  private readonly byId = new StringIndex();
  /** The items before this one are in `byId`. */
  private indexed = 0;
  private readonly rows: number[] = [];
  /** Items come in runs, each from one table. */
  private readonly runs: { start: number; source: Rows }[] = [];
  private unnamed: { at: number; stem?: string }[] = [];
  private readonly serials = new Map<string, number>();
  private readonly notes = new Map<Rows, { renamed: Tally; repeated: Tally; blank: Tally; copies: Tally }>();

  /**
   * `absorb` takes a second item of the same id into the first, if the two are one thing, and says whether it did.
   * Where the ids to be added are known to be `distinct`, their index is not built until somebody asks for it.
   */
  constructor(
    private readonly noun: string,
    private readonly findings: Findings,
    private readonly absorb: (first: T, second: T, isSameTable: boolean) => boolean,
    private readonly distinct = false,
  ) {}

  get index(): StringIndex {
    for (const { items, byId } = this; this.indexed < items.length; this.indexed++) {
      if (items[this.indexed].id !== '') byId.claim(items[this.indexed].id, this.indexed);
    }
    return this.byId;
  }

  originOf(at: number): Origin {
    const { source } = this.runs.findLast(({ start }) => start <= at) ?? this.runs[0];
    return { source, row: this.rows[at] };
  }

  /** An item whose id is empty or taken gets one from `nameTheRest`, made from `stem` if there is one. */
  add(item: T, table: Table, row: number, stem?: string): void {
    const { items } = this;
    const { id } = item;
    const first = id === '' ? undefined : this.distinct ? items.length : this.byId.claim(id, items.length);
    if (first === undefined) {
      this.unnamed.push({ at: items.length, stem });
      if (table.ids.length > 0 && table.ids[row] === undefined) this.notesOf(table).blank.add(rowName(table, row));
    } else if (first < items.length && !this.settleClash(first, item, table, row)) return;
    this.push(item, table, row);
  }

  /** For an item that no row names. Gives its position. */
  addImplied(item: T, table: Table, row: number, isMadeUp: boolean): number {
    this.index.claim(item.id, this.items.length);
    if (isMadeUp) this.madeUp.push(item.id);
    this.push(item, table, row);
    return this.items.length - 1;
  }

  /** `prefix` and the next free number. */
  freshId(prefix: string, isReserved?: (id: string) => boolean, suffix = '', first = 1): string {
    for (let serial = this.serials.get(prefix) ?? first; ; serial++) {
      const id = prefix + serial + suffix;
      if (this.index.has(id) || isReserved?.(id)) continue;
      this.serials.set(prefix, serial + 1);
      return id;
    }
  }

  /** Called once every given id is known, so that a made-up one never displaces it. */
  nameTheRest(prefix: string): void {
    for (const { at, stem } of this.unnamed) {
      const id =
        stem === undefined
          ? this.freshId(prefix)
          : this.index.has(stem)
            ? this.freshId(`${stem} (`, undefined, ')', 2)
            : stem;
      this.items[at].id = id;
      this.index.claim(id, at);
      this.madeUp.push(id);
    }
    this.unnamed = [];
    for (const [source, notes] of this.notes) this.report(source, notes);
    this.notes.clear();
  }

  private push(item: T, { plan, places }: Table, row: number): void {
    const { runs } = this;
    if (runs.length === 0 || runs[runs.length - 1].source.plan !== plan)
      runs.push({ start: this.items.length, source: { plan, places } });
    this.items.push(item);
    this.rows.push(row);
    if (!this.distinct) this.indexed++;
  }

  private notesOf(table: Rows): { renamed: Tally; repeated: Tally; blank: Tally; copies: Tally } {
    const notes = this.notes.get(table) ?? {
      renamed: new Tally(),
      repeated: new Tally(),
      blank: new Tally(),
      copies: new Tally(),
    };
    this.notes.set(table, notes);
    return notes;
  }

  /** Says whether the second item stays, under another id. */
  private settleClash(first: number, item: T, table: Table, row: number): boolean {
    const { id } = item;
    const { plan } = table;
    const origin = this.originOf(first);
    const isSameTable = origin.source.plan === plan;
    const notes = this.notesOf(table);
    // Only a column that is called "id" promises to be one; a name, or the id field of a GIS layer, often repeats.
    const isPromised = /^id$/i.test(columnName(plan, 'id') ?? '') && !plan.layer.family;
    if ((!isSameTable || (isPromised && this.noun === 'site')) && this.absorb(this.items[first], item, isSameTable)) {
      notes.copies.add(quoted(id));
      return false;
    }
    if (isSameTable && isPromised) {
      const message = `The ${this.noun} id ${quoted(id)} is already used on ${rowName(origin.source, origin.row)}.`;
      this.findings.fault(
        cellIssue(table, row, 'id', {
          message,
          fix: `Give each ${this.noun} an id of its own, or delete one of the rows.`,
        }),
      );
      return false;
    }
    const stem = isSameTable ? id : `${stemOf(plan.layer)}:${id}`;
    (isSameTable ? notes.repeated : notes.renamed).add(quoted(isSameTable ? id : stem));
    if (plan.corrections.use !== 'grid' && !this.contested.has(id)) this.contested.set(id, { source: table, row });
    this.unnamed.push({ at: this.items.length, stem });
    return true;
  }

  private report({ plan }: Rows, { renamed, repeated, blank, copies }: ReturnType<Collection<T>['notesOf']>): void {
    const { noun } = this;
    const warn = (tally: Tally, message: string): void => {
      if (tally.count > 0) this.findings.warn('ids', fileLabel(plan.layer), message);
    };
    warn(
      renamed,
      `Another file uses the same ids, so the file's name was put before those of ${renamed.describe(noun)}.`,
    );
    warn(
      repeated,
      `Found ${repeated.describe(noun)} called the same as an earlier one. Each is kept, with a number added to its id.`,
    );
    warn(blank, `Made up an id for ${blank.describe(noun)} without one.`);
    warn(copies, `Read only once: ${copies.describe(noun)} given twice.`);
  }
}
