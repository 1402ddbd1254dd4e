import { amountOfUnits, counted, laterCosts } from '@regraft/domain';
import type { Plan } from '@regraft/planner';
import { type ReactElement, useMemo } from 'react';
import type { Shown } from '../state/workspace.ts';
import { formatMoney, linkLabel } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { ItemList } from './ItemList.tsx';

const ROW_HEIGHT = 30;

function swappedLinks({ now, later }: Plan): { added: number[]; dropped: number[] } {
  const added: number[] = [];
  const dropped: number[] = [];
  for (let link = 0; link < now.length; link++)
    if (now[link] !== later[link]) (later[link] ? added : dropped).push(link);
  return { added, dropped };
}

interface LinkListProps {
  title: string;
  kind: 'add' | 'drop';
  shown: Shown;
  positions: number[];
}

function LinkList({ title, kind, shown: { scenario, network, plan }, positions }: LinkListProps): ReactElement {
  const costs = laterCosts(network, plan.basis);
  const idAt = (row: number): string => scenario.links[positions[row]].id;
  return (
    <div className="swaps">
      <div className="spread small">
        <h3 className={`swap-heading ${kind}`}>{title}</h3>
        <span className="muted">{kind === 'add' ? 'Costs later' : 'Avoids later'}</span>
      </div>
      <ItemList label={title} kind="links" count={positions.length} idAt={idAt} rowHeight={ROW_HEIGHT}>
        {(row) => {
          const label = linkLabel(scenario, scenario.links[positions[row]]);
          return (
            <>
              <span className="truncate" title={label}>
                {label}
              </span>
              <span className="num muted small">{formatMoney(amountOfUnits(network, costs[positions[row]]))}</span>
            </>
          );
        }}
      </ItemList>
    </div>
  );
}

export function SwapList({ shown }: { shown: Shown }): ReactElement {
  const { added, dropped } = useMemo(() => swappedLinks(shown.plan), [shown.plan]);
  return (
    <Section title={added.length > 0 ? counted(added.length, 'swap') : 'No swaps'}>
      {added.length + dropped.length === 0 && <p className="muted">Every link that is built now stays in use later.</p>}
      {added.length > 0 && <LinkList title="Add later" kind="add" shown={shown} positions={added} />}
      {dropped.length > 0 && <LinkList title="Drop later" kind="drop" shown={shown} positions={dropped} />}
    </Section>
  );
}
