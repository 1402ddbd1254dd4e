import { counted, type Future, findById, LINK_OUTCOMES, type Scenario } from '@regraft/domain';
import { Plus, Trash2, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useWorkspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { NumberField, refusal, TextField } from '../../ui/Field.tsx';
import { formatNumber, formatPercent, linkLabel, readingsOf } from '../../ui/format.ts';
import { Menu } from '../../ui/Menu.tsx';
import { absence, addEvents, changeFuture, removeFutures, zoneHappening } from './edits.ts';
import { happeningsMenu } from './happenings.ts';

/** More links than this are a table's work. */
const MOST_LINKS_SHOWN = 8;

function Event({
  label,
  onRemove,
  children,
}: {
  label: string;
  onRemove: () => void;
  children?: ReactNode;
}): ReactElement {
  return (
    <li className="future-event">
      <span className="truncate" title={label}>
        {label}
      </span>
      {children}
      <IconButton small icon={X} label={`Remove ${label}`} onClick={onRemove} />
    </li>
  );
}

function LinkEvents({ future, scenario }: { future: Future; scenario: Scenario }): ReactNode {
  const { links = [] } = future;
  if (links.length > MOST_LINKS_SHOWN) {
    const lost = links.filter(({ outcome }) => outcome === 'lost').length;
    const parts = [
      lost > 0 && `${counted(lost, 'link')} lost`,
      lost < links.length && `${counted(links.length - lost, 'link')} at a price of their own`,
    ];
    return <Event label={parts.filter(Boolean).join(', ')} onRemove={() => changeFuture(future, { links: [] })} />;
  }
  function commit(id: string, text: string): string | undefined {
    const readings = readingsOf(text, 'money');
    const outcome =
      LINK_OUTCOMES.find((word) => word === text.trim().toLowerCase()) ??
      (readings.length === 1 ? readings[0] : undefined);
    return outcome === undefined
      ? 'Give lost, high, low, or a price such as 25,000.'
      : refusal(addEvents(future, { links: [{ id, outcome }] }));
  }
  return links.map(({ id, outcome }) => {
    const link = findById(scenario.links, id);
    const label = link ? linkLabel(scenario, link) : id;
    return (
      <Event
        key={id}
        label={label}
        onRemove={() => changeFuture(future, { links: links.filter((other) => other.id !== id) })}
      >
        <TextField
          hideLabel
          label={`Outcome of link ${id} in ${future.name}`}
          value={typeof outcome === 'number' ? formatNumber(outcome) : outcome}
          onCommit={(text) => commit(id, text)}
        />
      </Event>
    );
  });
}

/** One future: its name, its weight, and what happens in it. */
export function FutureCard({ future, place }: { future: Future; place: number }): ReactElement {
  const scenario = useWorkspace((state) => state.scenario);
  const selection = useWorkspace((state) => state.selection);
  const { name, weight, zones = [], absentSites = [] } = future;
  const { futures = [] } = scenario;
  const allWeight = futures.reduce((sum, other) => sum + other.weight, 0);

  function rename(text: string): string | undefined {
    const wanted = text.trim();
    if (wanted === '') return 'Give it a name.';
    if (futures.some((other) => other !== future && other.name === wanted)) return 'Another future has this name.';
    return refusal(changeFuture(future, { name: wanted }));
  }

  const reweigh = (value: number | undefined): string | undefined =>
    value === undefined || value < 0 ? 'Give 0 or more.' : refusal(changeFuture(future, { weight: value }));
  const add = (
    <Button small variant="quiet" icon={Plus} aria-label={`Add what happens in ${name}`}>
      What happens
    </Button>
  );
  return (
    <li className="future-card">
      <TextField hideLabel label={`Name of future ${place + 1}`} value={name} onCommit={rename} />
      <NumberField hideLabel label={`Weight of future ${place + 1}`} value={weight} onCommit={reweigh} />
      <span className="num muted">{allWeight > 0 && formatPercent(weight / allWeight)}</span>
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => removeFutures([future])} />
      <ul className="plain-list future-events small">
        {zones.map(({ id, outcome }) => (
          <Event
            key={id}
            label={zoneHappening(findById(scenario.zones, id) ?? { id }, outcome).label}
            onRemove={() => changeFuture(future, { zones: zones.filter((other) => other.id !== id) })}
          />
        ))}
        {absentSites.map((id) => (
          <Event
            key={id}
            label={absence(scenario, id).label}
            onRemove={() => changeFuture(future, { absentSites: absentSites.filter((other) => other !== id) })}
          />
        ))}
        <LinkEvents future={future} scenario={scenario} />
        <li>
          <Menu
            label="What happens"
            trigger={add}
            items={happeningsMenu(scenario, selection, ({ events }) => addEvents(future, events))}
          />
        </li>
      </ul>
    </li>
  );
}
