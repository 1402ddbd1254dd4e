import { findById, JOINS, type Joins, knownIndex, type Scenario } from '@regraft/domain';
import { describeForced, FORCING_LABELS, type SiteVerdict, withJoins } from '@regraft/planner';
import { Pin } from 'lucide-react';
import type { ReactElement } from 'react';
import { planAlike } from '../../state/planning.ts';
import { choiceBudget, chooseSitesNow, tryForcing, useChoosing } from '../../state/site-choice.ts';
import { useWorkspace, type Workspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useJob } from '../../ui/job.ts';
import { JobStatus } from '../../ui/Progress.tsx';
import { Section } from '../../ui/Section.tsx';
import './sites.css';

interface Tried {
  verdict: SiteVerdict;
  scenario: Scenario;
  /** The basis and the budget. */
  asked: string;
}

const askedOf = (state: Workspace): string => `${state.basis} ${choiceBudget(state)}`;

function isOptional({ shown }: Workspace, siteId: string): boolean {
  const site = shown && knownIndex(shown.scenario.sites).get(siteId);
  return site !== undefined && !Number.isNaN(shown?.network.alone?.now[site] ?? Number.NaN);
}

/** What it would cost to force an optional site in or out, and the way to do so. */
export function WhyThisSite({ siteId }: { siteId: string }): ReactElement | null {
  const isShown = useWorkspace((state) => isOptional(state, siteId));
  const job = useJob<Tried>();
  const choosing = useChoosing();
  const tried = useWorkspace((state) =>
    job.result && planAlike(job.result.scenario, state.scenario) && job.result.asked === askedOf(state)
      ? job.result
      : undefined,
  );
  if (!isShown) return null;

  function inquire(): void {
    const state = useWorkspace.getState();
    void job.run(async (work) => ({
      scenario: state.scenario,
      asked: askedOf(state),
      verdict: await tryForcing(siteId, work),
    }));
  }

  function pin(joins: Joins): void {
    const site = findById(useWorkspace.getState().scenario.sites, siteId);
    if (site) chooseSitesNow({ ...withJoins(site, joins), pinned: true });
  }

  return (
    <Section title="In or out?">
      {tried && (
        <ul className="plain-list stack" aria-label="What forcing it would cost">
          {JOINS.map((joins) => (
            <li key={joins} className="forcing">
              <strong>{FORCING_LABELS[joins]}</strong>
              <IconButton
                small
                icon={Pin}
                label={`Pin it to "${FORCING_LABELS[joins]}", and choose the others again`}
                disabled={!tried.verdict[joins].possible || choosing.running}
                onClick={() => pin(joins)}
              />
              <p className="muted small">{describeForced(tried.verdict, joins, tried.scenario.settings.currency)}</p>
            </li>
          ))}
        </ul>
      )}
      <JobStatus job={job} label="Trying" />
      <JobStatus job={choosing} label="Choosing" />
      {!tried && !job.running && <Button onClick={inquire}>Try forcing it in and out</Button>}
    </Section>
  );
}
