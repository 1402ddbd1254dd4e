/** What stands in the way of a plan, and what to know about one, each with the way to mend it. */
import { counted, describeIssue, type Issue, type Warning } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { addBridges, useRouteWarnings } from '../state/candidates.ts';
import { solve } from '../state/planner-loop.ts';
import { chooseSitesNow, staleChoiceWarning } from '../state/site-choice.ts';
import { openDialog, select, showDockTab, showSideTab, zoomTo } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

const PROBLEMS_SHOWN = 5;
const NO_WARNINGS: Warning[] = [];

const REMEDIES: Record<string, { label: string; run: () => void } | undefined> = {
  parts: { label: 'Bridge the parts', run: addBridges },
  'not-routed': { label: 'Route the links', run: () => openDialog('suggest') },
  'free-links': { label: 'Set the costs', run: () => showSideTab('costs') },
  'placeholder-rates': { label: 'Set the costs', run: () => showSideTab('costs') },
  'stale-choice': {
    label: 'Choose again',
    run() {
      showSideTab('network');
      chooseSitesNow();
    },
  },
  loops: { label: 'Open the links table', run: () => showDockTab('links') },
};

const NOT_ROUTED: Warning = { code: 'not-routed', message: 'The scenario has roads, but no link follows them yet.' };

export function useWarnings(): Warning[] {
  const ofPricing = useWorkspace(({ shown }) => shown?.network.warnings ?? NO_WARNINGS);
  const { sites, links, roads } = useWorkspace(({ scenario }) => scenario);
  const staleChoice = useWorkspace(staleChoiceWarning);
  const isUnrouted = useMemo(
    () => roads && sites.length > 1 && !links.some(({ along }) => along),
    [roads, sites, links],
  );
  return [...(staleChoice ? [staleChoice] : []), ...(isUnrouted ? [NOT_ROUTED] : []), ...ofPricing];
}

/** With those of the last routing, which are about the network and no reason to doubt its plan. */
export function useNetworkWarnings(): Warning[] {
  const sites = useWorkspace(({ scenario }) => scenario.sites);
  const routing = useRouteWarnings();
  return [...useWarnings(), ...(routing.sites === sites ? routing.warnings : [])];
}

function showItems(ids: Parameters<typeof select>[0]): void {
  select(ids);
  zoomTo(ids);
}

function IssueAction({ issue: { siteId, linkId, zoneId, field } }: { issue: Issue }): ReactElement | null {
  const only = (id?: string): string[] => (id === undefined ? [] : [id]);
  const ids = { sites: only(siteId), links: only(linkId), zones: only(zoneId) };
  if (siteId ?? linkId ?? zoneId)
    return (
      <Button small onClick={() => showItems(ids)}>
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
      {warnings.map(({ code, message, siteIds: sites }) => {
        const remedy =
          REMEDIES[code] ??
          (sites && { label: sites.length > 1 ? 'Show them' : 'Show it', run: () => showItems({ sites }) });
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
  const count = problems + useNetworkWarnings().length;
  return count > 0 ? (
    <span className={`badge ${problems > 0 ? 'error' : 'warning'}`} aria-hidden>
      {count}
    </span>
  ) : null;
}
