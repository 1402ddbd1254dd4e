import { chosenIds } from '@regraft/planner';
import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { answerExports } from '../../parts/exports.ts';
import { ExportButton } from '../../parts/QuestionDialog.tsx';
import { askNow } from '../../state/answers.ts';
import { futuresOnShow } from '../../state/futures.ts';
import { planAlike } from '../../state/planning.ts';
import { useWorkspace, type Workspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { JobStatus } from '../../ui/Progress.tsx';
import { StressSettings } from './stress/StressSettings.tsx';
import { StressTable } from './stress/StressTable.tsx';
import { type StressQuestion, useStress, useStressJob } from './stress/store.ts';
import './stress/stress.css';

/** What the form asks. Until budgets are typed, they are the fewest swaps, the budget on show and the most that pay. */
function questionOf(workspace: Workspace): StressQuestion {
  const { solved, budget, basis, scenario } = workspace;
  const forFutures = futuresOnShow(workspace);
  const { settings, budgets } = useStress.getState();
  const { last } = useStressJob.getState();
  const ends = solved ? [solved.rows[0].swaps, solved.rows[solved.rows.length - 1].swaps] : [];
  const suggested = [...new Set([...ends, budget])].sort((a, b) => a - b);
  return {
    ...settings,
    byZone: settings.byZone && scenario.zones.length > 0,
    basis,
    built: forFutures && chosenIds(forFutures.scenario, forFutures.answer.now),
    swaps: budgets ?? last?.request.swaps ?? suggested,
  };
}

const LISTS = { budgets: 'This table', draws: 'Every draw', links: 'How often each link is swapped' };

export function StressTab(): ReactElement {
  useStress();
  const job = useStressJob();
  const { running, last, error } = job;
  const workspace = useWorkspace();
  const question = questionOf(workspace);
  const isEdited = last !== undefined && !planAlike(last.scenario, workspace.scenario);
  const isStale = last !== undefined && (isEdited || JSON.stringify(last.request) !== JSON.stringify(question));
  if (!workspace.solved && !last)
    return <p className="empty">A stress test needs a plan. The Plan panel says what is missing.</p>;
  return (
    <div className="stress">
      <div className="stress-form">
        <StressSettings budgets={question.swaps} />
        <div className="stress-actions row">
          <Button
            variant={last && !isStale ? undefined : 'primary'}
            icon={Play}
            onClick={() => job.run((work) => askNow('stress', question, work))}
          >
            Run
          </Button>
          {isStale ? (
            <span className="badge warning">Out of date</span>
          ) : (
            <ExportButton items={last ? answerExports(last, 'stress test', LISTS) : []} />
          )}
        </div>
      </div>
      {last?.request.built && (
        <p className="muted small">
          Every budget is tested with the one network that the plan for the futures builds now.
        </p>
      )}
      <JobStatus job={job} label="Drawing prices and recovering" />
      {last?.answer.warnings.map(({ code, message }) => (
        <Notice key={code} tone="warning">
          {message}
        </Notice>
      ))}
      {last && (
        <div data-outdated={isStale}>
          <StressTable run={last} isEdited={isEdited} />
        </div>
      )}
      {!last && !running && !error && (
        <p className="empty">
          The worst case rarely happens. A stress test draws later prices at random, makes the best swaps in each draw,
          and shows what each budget is likely to cost.
        </p>
      )}
    </div>
  );
}
