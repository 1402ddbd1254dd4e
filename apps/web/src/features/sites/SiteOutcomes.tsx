import { counted, formatCount } from '@regraft/domain';
import { describeSites, OUTCOME_LABELS, SITE_GROUPS, siteOutcomes, siteSummary } from '@regraft/planner';
import { type ReactElement, useMemo } from 'react';
import { showSideTab } from '../../state/view.ts';
import { type Shown, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { formatRounded } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';

/** Sites and demand by outcome, and what that costs and saves. */
export function OutcomeTable({ shown }: { shown: Shown }): ReactElement {
  const summary = useMemo(() => siteSummary(shown.scenario, shown.network, shown.plan), [shown]);
  const sentences = useMemo(() => describeSites(shown, summary), [shown, summary]);
  const hasDemand = summary.now.demand !== undefined;
  return (
    <>
      <table className="data-table small outcomes" aria-label="Sites by outcome">
        <thead>
          <tr>
            <td />
            <th className="num">Sites</th>
            {hasDemand && <th className="num">Demand</th>}
          </tr>
        </thead>
        <tbody>
          {SITE_GROUPS.filter((group) => summary[group].sites > 0).map((group) => {
            const { sites, demand } = summary[group];
            return (
              <tr key={group}>
                <th scope="row">{OUTCOME_LABELS[group]}</th>
                <td className="num">{formatCount(sites)}</td>
                {demand !== undefined && <td className="num">{formatRounded(demand, demand < 100 ? 2 : 0)}</td>}
              </tr>
            );
          })}
        </tbody>
      </table>
      {sentences.map((sentence) => (
        <p key={sentence} className="muted small">
          {sentence}
        </p>
      ))}
    </>
  );
}

/** The plan panel's line on who is connected, where that is a choice. */
export function SiteOutcomes(): ReactElement | null {
  const shown = useWorkspace((state) => state.shown);
  const { scenario, network } = shown ?? {};
  const title = useMemo(() => {
    if (!scenario || !network?.alone) return undefined;
    const outcomes = siteOutcomes(scenario, network);
    const count = (...kinds: string[]): number => outcomes.filter((outcome) => kinds.includes(outcome)).length;
    const [connected, alone] = [count('now', 'later'), count('alone')];
    return connected + alone === 0 || !network.alone.now.some((cost, site) => cost || network.alone?.later[site])
      ? undefined
      : `Connects ${counted(connected, 'site')}, leaves ${alone === 0 ? 'none' : formatCount(alone)} alone`;
  }, [scenario, network]);
  if (!shown || !title) return null;
  return (
    <Section>
      <Fold title={title}>
        <OutcomeTable shown={shown} />
        <Button small onClick={() => showSideTab('network')}>
          Choose sites under Network
        </Button>
      </Fold>
    </Section>
  );
}
