import type { Scenario } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { NetworkMap } from '../../map/NetworkMap.tsx';
import { planPaint } from '../../map/paint.ts';
import { ViewGroup } from '../../map/view-group.ts';
import { type Contender, titleOf } from './contenders.ts';
import { countSharedSites } from './union.ts';
import type { Comparison } from './use-columns.ts';

function PlanMap({ contender, group }: { contender: Contender; group?: ViewGroup }): ReactElement {
  const { scenario, plan, letter } = contender;
  const paint = useMemo(() => planPaint(scenario.links, plan), [scenario, plan]);
  const label = `Map of ${letter}: ${titleOf(contender)}`;
  return <NetworkMap scenario={scenario} paint={paint} group={group} label={label} legend={false} />;
}

/** For each plan, the first plan whose network shares sites with its own. Only such maps can pan together. */
function leadersOf(contenders: readonly Contender[]): Map<Contender, Scenario> {
  return new Map(
    contenders.map((contender) => {
      const leader = contenders.find(({ scenario }) => countSharedSites(scenario, contender.scenario) > 0);
      return [contender, (leader ?? contender).scenario];
    }),
  );
}

export function SideBySide({ comparison: { columns, contenders } }: { comparison: Comparison }): ReactElement {
  const leaders = useMemo(() => leadersOf(contenders), [contenders]);
  const groups = useMemo(() => new Map<string, ViewGroup>(), []);

  function mapOf(contender: Contender): ReactElement {
    const id = columns.find((column) => column.contender?.scenario === leaders.get(contender))?.pin.scenarioId ?? '';
    if (!groups.has(id)) groups.set(id, new ViewGroup());
    return <PlanMap key={id} contender={contender} group={groups.get(id)} />;
  }

  return (
    <div className="compare-maps">
      {columns.map(({ pin, letter, contender }) => (
        <div key={pin.key} className="compare-map">
          {contender ? mapOf(contender) : <p className="empty">No plan to draw.</p>}
          <span className="pin-letter">{letter}</span>
        </div>
      ))}
    </div>
  );
}
