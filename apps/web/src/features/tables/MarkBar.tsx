import { counted, formatCount } from '@regraft/domain';
import { CircleAlert } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { focusGrid } from './grid/ids.ts';
import { clamped, HEADING } from './model/cursor.ts';
import { type Mark, marksOf } from './model/drafts.ts';
import { reasonInCell } from './model/settle-row.ts';
import type { Cell, Sheet } from './model/sheet.ts';
import type { Kind } from './model/table.ts';
import { goToNextMark } from './state/commands.ts';
import { stateDecimalMark } from './state/copy-paste.ts';
import { addUnknownSites, discardDrafts, unknownSitesIn } from './state/entering.ts';
import { useViews } from './state/views.ts';

type Remedy = [label: string, run: () => void];

/** One answer for all the cells that are marked for the same cause as this one. */
function remediesFor(kind: Kind, { cause, text }: Mark, unknownSites: number): Remedy[] {
  if (cause === 'unknown-site') return [[`Add ${counted(unknownSites, 'missing site')}`, addUnknownSites]];
  if (cause !== 'doubt') return [];
  const [own, other, name] = /\d,\d/.test(text) ? ([',', '.', 'Comma'] as const) : (['.', ',', 'Point'] as const);
  return [
    [`${name} for thousands`, () => stateDecimalMark(kind, other)],
    [`${name} for decimals`, () => stateDecimalMark(kind, own)],
  ];
}

/** The mark of the active cell, or else the newest. */
function markInQuestion(sheet: Sheet, marks: Mark[], { row, column }: Cell): Mark | undefined {
  const rowKey = row === HEADING ? undefined : sheet.keyAt(row);
  const inRow = marks.filter((mark) => mark.row === rowKey);
  const newest = marks.find((mark) => mark.row === marks.at(-1)?.row);
  return inRow.find(({ key }) => key === sheet.columns[column].key) ?? inRow[0] ?? newest;
}

function ProblemBar({ sheet, active }: { sheet: Sheet; active: Cell }): ReactElement | null {
  const id = active.row === HEADING ? undefined : sheet.keyAt(active.row);
  const idField = sheet.table.kind === 'links' ? 'linkId' : 'siteId';
  const problem = useWorkspace(({ problems }) =>
    id === undefined ? undefined : problems.find((issue) => issue[idField] === id),
  );
  if (!problem) return null;
  return (
    <div className="table-marks">
      <CircleAlert size={15} aria-hidden />
      <p role="status">{`${id}: ${reasonInCell(sheet.table, problem)}`}</p>
    </div>
  );
}

/** Says why a cell is marked, and offers ways out. It is there only while one is. */
export function MarkBar({ sheet }: { sheet: Sheet }): ReactElement {
  const { kind } = sheet.table;
  const { active } = clamped(
    sheet,
    useViews((views) => views[kind].cursor),
  );
  const marks = useMemo(() => marksOf(sheet.drafts), [sheet.drafts]);
  const unknownSites = useMemo(() => unknownSitesIn(sheet.drafts).length, [sheet.drafts]);
  const mark = markInQuestion(sheet, marks, active);
  if (!mark) return <ProblemBar sheet={sheet} active={active} />;

  const rowName = typeof mark.row === 'string' ? mark.row : `row ${formatCount(sheet.rowOf(mark.row) + 1)}`;
  const remedies: Remedy[] = [
    ...remediesFor(kind, mark, unknownSites),
    [marks.length === 1 ? 'Go to it' : `Next of ${formatCount(marks.length)}`, () => goToNextMark(kind)],
    [marks.length === 1 ? 'Discard' : 'Discard all', () => discardDrafts(kind, () => true)],
  ];
  return (
    <div className="table-marks">
      <CircleAlert size={15} aria-hidden />
      <p role="alert">
        <strong>
          {sheet.columns.find(({ key }) => key === mark.key)?.label} of {rowName} is not applied.
        </strong>{' '}
        {mark.reason}
      </p>
      {remedies.map(([label, run]) => (
        <Button
          key={label}
          small
          onClick={() => {
            run();
            focusGrid(kind);
          }}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
