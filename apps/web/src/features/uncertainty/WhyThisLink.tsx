import { findById } from '@regraft/domain';
import { type Goal, RULE_STAGE_LABELS, RULE_STAGES, type RuleStages, type WhatIf } from '@regraft/planner';
import { MapIcon } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { planPaint } from '../../map/paint.ts';
import { answerExports } from '../../parts/exports.ts';
import { ExportButton } from '../../parts/QuestionDialog.tsx';
import { type Answered, askNow } from '../../state/answers.ts';
import { activeCriterion } from '../../state/futures.ts';
import { planAlike } from '../../state/planning.ts';
import { showOverlay } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatMoney, linkLabel } from '../../ui/format.ts';
import { useJob } from '../../ui/job.ts';
import { JobStatus } from '../../ui/Progress.tsx';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import '../../parts/questions.css';

const STAGE_OPTIONS = RULE_STAGES.map((value) => ({
  value,
  label: value === 'both' ? 'Both' : RULE_STAGE_LABELS[value],
}));

type Verdict = Answered<'why'>;

function changeText(whatIf: WhatIf): string {
  if (!whatIf.possible) return 'No plan';
  const { units, decimals } = whatIf.change;
  if (units === 0n) return 'No change';
  return units > 0n ? `${formatMoney(whatIf.change)} more` : `${formatMoney({ units: -units, decimals })} less`;
}

function RuleLine({
  verdict,
  rule,
  isStale,
}: {
  verdict: Verdict;
  rule: 'required' | 'forbidden';
  isStale: boolean;
}): ReactElement {
  const { scenario, answer } = verdict;
  const whatIf = answer[rule];
  function show(): void {
    const link = findById(scenario.links, answer.linkId);
    if (!whatIf.possible || !link) return;
    const title = `If ${linkLabel(scenario, link)} were ${rule}: ${formatMoney(whatIf.total, scenario.settings.currency)}`;
    showOverlay({ title, scenario, paint: planPaint(scenario.links, whatIf) });
  }
  return (
    <li className="why-rule">
      <span>
        If {rule} <span className="muted small">{RULE_STAGE_LABELS[answer.stages].toLowerCase()}</span>
      </span>
      <span className="num">
        <strong>{changeText(whatIf)}</strong>
        {whatIf.possible && <span className="muted small"> {formatMoney(whatIf.total)} in all</span>}
      </span>
      <IconButton
        small
        icon={MapIcon}
        label={`Show the plan with this link ${rule}`}
        disabled={isStale || !whatIf.possible}
        onClick={show}
      />
      {whatIf.note && <p className="muted small">{whatIf.note}</p>}
    </li>
  );
}

function isSameGoal(a: Goal, b: Goal | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** What the total would be if the link were required, and if it were forbidden. */
export function WhyThisLink({ linkId }: { linkId: string }): ReactElement {
  // The question is about the plan for one basis, which is not the one on show while futures are planned for.
  const hasPlan = useWorkspace(
    (state) => state.shown !== undefined && state.problems.length === 0 && !activeCriterion(state),
  );
  const [stages, setStages] = useState<RuleStages>('both');
  const job = useJob<Verdict>();
  const { result: verdict } = job;
  const isStale = useWorkspace(
    ({ scenario, basis, shown }) =>
      verdict !== undefined &&
      !(
        planAlike(verdict.scenario, scenario) &&
        verdict.request.basis === basis &&
        isSameGoal(verdict.request.goal, shown?.plan.goal)
      ),
  );

  function inquire(inStages: RuleStages): void {
    const { basis, shown } = useWorkspace.getState();
    setStages(inStages);
    if (shown) job.run((work) => askNow('why', { basis, goal: shown.plan.goal, linkId, stages: inStages }, work));
  }

  const items = verdict && !isStale ? answerExports(verdict, `link ${linkId}`, { rules: 'These totals' }) : [];
  return (
    <Section
      title="Why this link?"
      action={isStale ? <span className="badge">Out of date</span> : verdict && <ExportButton small items={items} />}
    >
      {(verdict || job.running) && (
        <Segmented label="When the rule holds" options={STAGE_OPTIONS} value={stages} onChange={inquire} />
      )}
      {verdict && (
        <ul className="plain-list stack" aria-label="Totals under a rule" data-outdated={isStale}>
          <RuleLine verdict={verdict} rule="required" isStale={isStale} />
          <RuleLine verdict={verdict} rule="forbidden" isStale={isStale} />
        </ul>
      )}
      <JobStatus job={job} label="Planning again" />
      {!job.running && (!verdict || isStale) && (
        <Button disabled={!hasPlan} onClick={() => inquire(stages)}>
          {verdict ? 'Work it out again' : 'Try the plan with and without it'}
        </Button>
      )}
    </Section>
  );
}
