import { formatCount } from '@regraft/domain';
import {
  describeChoiceGap,
  describeOutcomes,
  describeSites,
  OUTCOME_LABELS,
  SITE_GROUPS,
  siteSummary,
} from '@regraft/planner';
import { ListChecks } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { chooseSitesNow, useChoosing } from '../../state/site-choice.ts';
import { type Shown, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { formatRounded } from '../../ui/format.ts';
import { JobStatus } from '../../ui/Progress.tsx';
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

/** The plan panel's first answer, where it is a choice: who is connected. */
export function SiteOutcomes(): ReactElement | null {
  const shown = useWorkspace((state) => state.shown);
  const job = useChoosing();
  const { scenario, network } = shown ?? {};
  const title = useMemo(() => scenario && network && describeOutcomes(scenario, network), [scenario, network]);
  if (!shown || !title) return null;
  const { chosenFor } = shown.scenario.settings;
  return (
    <Section>
      <Fold title={title}>
        <OutcomeTable shown={shown} />
      </Fold>
      {chosenFor && chosenFor.gap > 0 && (
        <p className="muted small">When chosen, they were {describeChoiceGap(chosenFor.gap)}.</p>
      )}
      {!chosenFor && !job.running && (
        <Button icon={ListChecks} onClick={() => chooseSitesNow()}>
          Choose sites
        </Button>
      )}
      <JobStatus job={job} label="Choosing" />
    </Section>
  );
}
