import { formatCount, isJunction, type Scenario } from '@regraft/domain';
import { Waypoints } from 'lucide-react';
import { Fragment, type PropsWithChildren, type ReactElement, useMemo } from 'react';
import { ProblemList, useNetworkWarnings, WarningList } from '../../parts/Problems.tsx';
import { edit } from '../../state/editing.ts';
import { openDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { refusal, TextField } from '../../ui/Field.tsx';
import { Section } from '../../ui/Section.tsx';
import { BuildOrderRoot } from './BuildOrderRoot.tsx';

/** The counts of special cases are listed only where there are some. */
function countsOf({ sites, links, zones }: Scenario): [label: string, count: number][] {
  const some = <T,>(label: string, items: T[], test: (item: T) => unknown): [string, number][] => {
    const count = items.filter(test).length;
    return count > 0 ? [[label, count]] : [];
  };
  return [
    ['Sites', sites.filter((site) => !isJunction(site)).length],
    ...some('Junctions', sites, isJunction),
    ...some('Sites that join later', sites, (site) => site.joins === 'later' && !isJunction(site)),
    ...some('Sites without a position', sites, ({ lon }) => lon === undefined),
    ['Links', links.length],
    ...some('Routed links', links, ({ along }) => along),
    ...some('Existing links', links, ({ existing }) => existing),
    ...some('Required links', links, ({ now, later }) => now === 'required' || later === 'required'),
    ...some('Forbidden links', links, ({ now, later }) => now === 'forbidden' || later === 'forbidden'),
    ['Zones', zones.length],
  ];
}

export function NetworkPanel({ children }: PropsWithChildren): ReactElement {
  const scenario = useWorkspace((state) => state.scenario);
  const problems = useWorkspace((state) => state.problems);
  const warnings = useNetworkWarnings();
  const counts = useMemo(() => countsOf(scenario), [scenario]);
  return (
    <>
      {problems.length + warnings.length > 0 && (
        <Section title="To look at">
          <ProblemList problems={problems} />
          <WarningList warnings={warnings} />
        </Section>
      )}
      <Section title="The network">
        <dl className="facts">
          {counts.map(([label, count]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{formatCount(count)}</dd>
            </Fragment>
          ))}
        </dl>
        <Button icon={Waypoints} disabled={scenario.sites.length < 2} onClick={() => openDialog('suggest')}>
          Suggest links…
        </Button>
      </Section>
      {children}
      <Section title="About this scenario">
        <TextField
          kind="paragraph"
          label="Description"
          hideLabel
          placeholder="What it is for, and where its costs come from"
          value={scenario.description}
          onCommit={(description) => refusal(edit({ description }, 'Change description'))}
        />
      </Section>
      <BuildOrderRoot />
    </>
  );
}
