import { counted, describeIssue, formatCount, type Issue, type Scenario } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { NetworkMap } from '../../map/NetworkMap.tsx';
import { Notice } from '../../ui/Notice.tsx';
import type { Preview } from './preview.ts';

/** Messages name the command's flag in brackets; here a field does its job. */
function withoutFlags(message: string): string {
  return message.replace(/\s\(--[^)]*\)/g, '');
}

const NOTES = ['candidates', 'snapped', 'unrouted', 'spare-buildings'];
const NOUNS = { sites: 'site', links: 'link', zones: 'zone' };

/** "3 sites and 5 links". */
function listCounts(
  counts: NonNullable<Preview['outcome']>['counts'],
  change: 'added' | 'updated' | 'removed',
): string {
  const parts = (['sites', 'links', 'zones'] as const).flatMap((what) =>
    counts[what][change] > 0 ? counted(counts[what][change], NOUNS[what]) : [],
  );
  return parts.join(', ').replace(/, (?=[^ ]+ \w+$)/, ' and ');
}

export function describeOutcome({ outcome, destination }: Preview): string {
  if (!outcome) return '';
  const [added, updated, removed] = (['added', 'updated', 'removed'] as const).map((change) =>
    listCounts(outcome.counts, change),
  );
  const { roads, futures: changes } = outcome.edit;
  const count = (changes?.add?.length ?? 0) + (changes?.update?.length ?? 0);
  const futures = count > 0 ? counted(count, 'future') : '';
  if (destination === 'new' || destination === 'replace')
    return `${added || 'No sites'}${roads ? ', with roads' : ''}${futures && `, with ${futures}`}${removed && `, in place of ${removed}`}`;
  return (
    [added && `${added} added`, roads && 'Roads added', futures && `${futures} read`, updated && `${updated} updated`]
      .filter(Boolean)
      .join('; ') || 'The scenario has all of this already'
  );
}

function Faults({ issues }: { issues: Issue[] }): ReactElement {
  return (
    <Notice tone="error">
      <strong>
        {issues.length === 1 ? 'This cannot be imported yet' : `${formatCount(issues.length)} things to mend`}
      </strong>
      <ul className="plain-list import-faults">
        {[...new Set(issues.map(describeIssue))].map((text) => (
          <li key={text}>{withoutFlags(text)}</li>
        ))}
      </ul>
    </Notice>
  );
}

/** A zone without factors is drawn faintly elsewhere. Here its shape is what the user checks, so it gets a dear zone's colour. */
function PreviewMap({ scenario }: { scenario: Scenario }): ReactElement {
  const shown = useMemo(() => {
    const zones = scenario.zones.map((zone) =>
      Object.keys(zone.factors).length > 0 ? zone : { ...zone, factors: { high: 2 } },
    );
    return { ...scenario, zones };
  }, [scenario]);
  return <NetworkMap scenario={shown} fitKey={scenario} label="The network after the import" legend={false} />;
}

export function Outcome({ preview }: { preview: Preview }): ReactElement {
  const { outcome, issues, warnings } = preview;
  if (!outcome) return <Faults issues={issues} />;
  const isUnrouted = warnings.some(({ code }) => code === 'unrouted');
  return (
    <>
      <div className="import-map">
        <PreviewMap scenario={outcome.scenario} />
      </div>
      <p className="spread" role="status">
        <strong>{describeOutcome(preview)}</strong>
        {outcome.parts > 1 && !isUnrouted && (
          <span className="badge warning">{counted(outcome.parts, 'separate part')}</span>
        )}
      </p>
      {warnings.map(({ code, message }) => (
        <Notice key={message} tone={NOTES.includes(code) ? 'info' : 'warning'}>
          {withoutFlags(message)}
        </Notice>
      ))}
    </>
  );
}
