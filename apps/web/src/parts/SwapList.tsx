import { amountOfUnits, counted, laterCosts } from '@regraft/domain';
import type { Plan } from '@regraft/planner';
import { type ReactElement, useMemo } from 'react';
import type { Shown } from '../state/workspace.ts';
import { linkLabel, moneyColumn } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { ItemList } from './ItemList.tsx';
import './plan-parts.css';

const ROW_HEIGHT = 30;

type Kind = 'now' | 'added' | 'retired';

const LISTS: Record<Kind, { title: string; column: string; holds: (plan: Plan, link: number) => boolean }> = {
  now: { title: 'Build now', column: 'Cost now', holds: ({ now }, link) => now[link] === 1 },
  added: {
    title: 'Add later',
    column: 'Costs to add and use',
    holds: ({ now, later }, link) => later[link] > now[link],
  },
  retired: {
    title: 'Retire later',
    column: 'Avoids, after retiring',
    holds: ({ now, later }, link) => now[link] > later[link],
  },
};

/** The links that a plan builds now, adds or retires, the dearest first. */
export function LinkList({ kind, shown, titled }: { kind: Kind; shown: Shown; titled?: boolean }): ReactElement | null {
  const { scenario, network, plan } = shown;
  const { title, column, holds } = LISTS[kind];
  const { positions, costOf } = useMemo(() => {
    const { now, add, drop } = network.costs;
    const later = laterCosts(network, plan.basis);
    const units = (link: number): number =>
      kind === 'now' ? now[link] : later[link] + (kind === 'added' ? add[link] : -drop[link]);
    const listed = [...plan.now.keys()].filter((link) => holds(plan, link)).sort((a, b) => units(b) - units(a));
    return { positions: listed, costOf: (row: number) => amountOfUnits(network, units(listed[row])) };
  }, [kind, holds, network, plan]);
  if (positions.length === 0) return null;
  const money = moneyColumn(
    scenario.settings.currency,
    positions.slice(0, 100).map((_, row) => costOf(row)),
  );
  const idAt = (row: number): string => scenario.links[positions[row]].id;
  return (
    <div className="swaps">
      <div className="spread small">
        {titled ? <h3 className={`plan-key ${kind}`}>{title}</h3> : <span className="muted">Link</span>}
        <span className="muted">{column}</span>
      </div>
      <ItemList label={title} kind="links" count={positions.length} idAt={idAt} rowHeight={ROW_HEIGHT}>
        {(row) => {
          const label = linkLabel(scenario, scenario.links[positions[row]]);
          return (
            <>
              <span className="truncate" title={label}>
                {label}
              </span>
              <span className="num muted small">{money(costOf(row))}</span>
            </>
          );
        }}
      </ItemList>
    </div>
  );
}

export function SwapList({ shown }: { shown: Shown }): ReactElement {
  const { swaps, now, later } = shown.plan;
  return (
    <Section title={swaps > 0 ? counted(swaps, 'swap') : 'No swaps'}>
      {now.every((built, link) => built === later[link]) && (
        <p className="muted">Every link that is built now stays in use later.</p>
      )}
      <LinkList titled kind="added" shown={shown} />
      <LinkList titled kind="retired" shown={shown} />
    </Section>
  );
}
