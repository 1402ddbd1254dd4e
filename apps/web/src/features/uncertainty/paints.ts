/** How the answers colour a map. */
import type { Link } from '@regraft/domain';
import { type Backup, type BoundedPlan, type Choice, raisedLinks, type StressRow, sharedLinks } from '@regraft/planner';
import { type LinkPaint, PENS, type Pen, paintWith } from '../../map/paint.ts';

const ALERT = '#c0182b';
const VIOLET = '#7a3fc4';

export function recoveryPaint(links: readonly Link[], { now, later }: Choice, lostIds: string[]): LinkPaint {
  const keep = { ...PENS.kept, label: 'Keep' };
  const drop = { ...PENS.dropped, label: 'Drop' };
  const add = { ...PENS.added, label: 'Add' };
  const lost: Pen = { label: 'Lost', colour: ALERT, width: 5, dash: 'dashed' };
  const gone = new Set(lostIds);
  return paintWith(links, [keep, drop, add, lost], (link) =>
    gone.has(links[link].id) ? lost : [undefined, add, drop, keep][2 * now[link] + later[link]],
  );
}

export function boundedPaint(links: readonly Link[], bounded: BoundedPlan): LinkPaint {
  const built = { ...PENS.kept, label: 'Build now' };
  const hit: Pen = { label: 'Built, and goes wrong', colour: ALERT, width: 4.5 };
  const raised = new Set(raisedLinks(bounded));
  // An overrun is spread thinly over most links, which would mark nothing in particular.
  const marksRises = 'gamma' in bounded.setback;
  return paintWith(links, [built, hit], (link) => {
    if (!bounded.plan.now[link]) return undefined;
    return marksRises && raised.has(link) ? hit : built;
  });
}

/** The main network beside one of its backups, counted from 1. */
export function backupPaint(links: readonly Link[], backup: Backup, place: number): LinkPaint {
  const isPair = backup.networks.length === 2;
  const main = { ...PENS.kept, label: 'Main only' };
  const spare = { ...PENS.dropped, width: 2.5, label: isPair ? 'Backup only' : `Backup ${place} only` };
  const both: Pen = { label: 'In these two, not in all', colour: '#0e8a8a', width: 3.5 };
  const shared: Pen = { label: 'Shared', colour: VIOLET, width: 5 };
  const unavoidable: Pen = { label: 'Shared: no alternative', colour: ALERT, width: 7 };
  const inAll = sharedLinks(backup);
  return paintWith(links, [spare, main, both, shared, unavoidable], (link) => {
    if (inAll[link]) return backup.unavoidable[link] ? unavoidable : shared;
    return [undefined, spare, main, both][2 * backup.networks[0][link] + backup.networks[place][link]];
  });
}

/** Darker and heavier with the share of the draws. */
const HOW_OFTEN = [
  { from: 0, label: 'under 10%', width: 2, dropped: '#f3ac6b', added: '#7fcb9d' },
  { from: 0.1, label: '10% to 50%', width: 3.25, dropped: '#e2700f', added: '#23a15a' },
  { from: 0.5, label: '50% or more', width: 5, dropped: '#963a00', added: '#075f2d' },
];

export function stressPaint(links: readonly Link[], { now, changes }: StressRow, draws: number): LinkPaint {
  const steady: Pen = { label: 'Always kept', colour: '#7fa3e8', width: 2 };
  const dropped = HOW_OFTEN.map(
    ({ label, width, dropped: colour }): Pen => ({ label: `Dropped in ${label}`, colour, width, dash: 'dashed' }),
  );
  const added = HOW_OFTEN.map(
    ({ label, width, added: colour }): Pen => ({
      label: `Added in ${label}`,
      colour,
      width: width + 1,
      dash: 'dotted',
    }),
  );
  return paintWith(links, [steady, ...dropped, ...added], (link) => {
    if (changes[link] === 0) return now[link] ? steady : undefined;
    return (now[link] ? dropped : added)[HOW_OFTEN.findLastIndex(({ from }) => changes[link] / draws >= from)];
  });
}
