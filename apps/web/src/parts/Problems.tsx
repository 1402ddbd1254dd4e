/** What stands in the way of a plan, and what to know about one, each with the way to mend it. */
import { counted, describeIssue, type Issue, type Warning } from '@regraft/domain';
import type { ReactElement } from 'react';
import { addBridges } from '../state/candidates.ts';
import { solve } from '../state/planner-loop.ts';
import { select, showDockTab, showSideTab, zoomTo } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

const PROBLEMS_SHOWN = 5;
const NO_WARNINGS: Warning[] = [];

const REMEDIES: Record<string, { label: string; run: () => void } | undefined> = {
  parts: { label: 'Bridge the parts', run: addBridges },
  'placeholder-rates': { label: 'Set the rates', run: () => showSideTab('costs') },
  loops: { label: 'Open the links table', run: () => showDockTab('links') },
};

export function useWarnings(): Warning[] {
  return useWorkspace(({ shown }) => shown?.network.warnings ?? NO_WARNINGS);
}

function IssueAction({ issue: { siteId, linkId, zoneId, field } }: { issue: Issue }): ReactElement | null {
  const only = (id?: string): string[] => (id === undefined ? [] : [id]);
  const ids = { sites: only(siteId), links: only(linkId), zones: only(zoneId) };
  function show(): void {
    select(ids);
    zoomTo(ids);
  }
  if (siteId ?? linkId ?? zoneId)
    return (
      <Button small onClick={show}>
        Show it
      </Button>
    );
  return field ? null : (
    <Button small onClick={solve}>
      Try again
    </Button>
  );
}

export function ProblemList({ problems }: { problems: Issue[] }): ReactElement {
  return (
    <>
      {problems.slice(0, PROBLEMS_SHOWN).map((issue) => (
        <Notice key={issue.message} tone="error" action={<IssueAction issue={issue} />}>
          {describeIssue(issue)}
        </Notice>
      ))}
      {problems.length > PROBLEMS_SHOWN && (
        <p className="muted small">And {counted(problems.length - PROBLEMS_SHOWN, 'more problem')}.</p>
      )}
    </>
  );
}

export function WarningList({ warnings }: { warnings: Warning[] }): ReactElement {
  return (
    <>
      {warnings.map(({ code, message }) => {
        const remedy = REMEDIES[code];
        return (
          <Notice
            key={message}
            tone="warning"
            action={
              remedy && (
                <Button small onClick={remedy.run}>
                  {remedy.label}
                </Button>
              )
            }
          >
            {message}
          </Notice>
        );
      })}
    </>
  );
}

export function NoticeCount(): ReactElement | null {
  const problems = useWorkspace((state) => state.problems.length);
  const count = problems + useWarnings().length;
  return count > 0 ? (
    <span className={`badge ${problems > 0 ? 'error' : 'warning'}`} aria-hidden>
      {count}
    </span>
  ) : null;
}
