import {
  counted,
  InputError,
  knownIndex,
  type PricedNetwork,
  type Scenario,
  type Warning,
  type Zone,
} from '@regraft/domain';
import { zoneAtHigh } from '@regraft/planner';
import { Upload } from 'lucide-react';
import { type ChangeEvent, type ReactElement, useRef, useState } from 'react';
import { Button } from '../../../ui/Button.tsx';
import { messageOf } from '../../../ui/format.ts';
import { Menu } from '../../../ui/Menu.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import { type Arrived, NOTHING_ARRIVED, withLost, withPrices } from './arrived.ts';

const UNKNOWN_SHOWN = 3;

interface PriceActionsProps {
  scenario: Scenario;
  network: PricedNetwork;
  arrived: Arrived;
  onChange: (next: Arrived) => void;
}

/** What the last action did. It can be undone for as long as nothing else has changed. */
type Report = { text: string; before: Arrived; after: Arrived } | { failure: string };

async function readPrices(
  file: File,
  { links }: Scenario,
): Promise<{ costs: Map<string, number>; lost: string[]; warnings: Warning[] }> {
  const { readCosts } = await import('@regraft/formats/read');
  const read = await readCosts({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  const unknown = [...read.costs.keys(), ...read.lost].filter((id) => !knownIndex(links).has(id));
  if (unknown.length === 0) return read;
  const issues = unknown
    .slice(0, UNKNOWN_SHOWN)
    .map((linkId) => read.locate({ linkId, message: `The network has no link "${linkId}".` }));
  throw new InputError([
    ...issues,
    { message: `Nothing was imported, because of ${counted(unknown.length, 'unknown id')}.` },
  ]);
}

/** The ways to enter many prices at once. */
export function PriceActions({ scenario, network, arrived, onChange }: PriceActionsProps): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  const [report, setReport] = useState<Report>();

  function apply(after: Arrived, text: string): void {
    onChange(after);
    setReport({ text, before: arrived, after });
  }

  async function importFile({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const [file] = target.files ?? [];
    target.value = '';
    if (!file) return;
    try {
      const { costs, lost, warnings } = await readPrices(file, scenario);
      const priced = withPrices(
        withLost(arrived, [...costs.keys()], false),
        [...costs].map(([id, cost]) => ({ id, cost })),
      );
      const summary = `Imported ${counted(costs.size, 'price')}${lost.length > 0 ? ` and ${counted(lost.length, 'lost link')}` : ''}.`;
      apply(withLost(priced, lost, true), [summary, ...warnings.map(({ message }) => message)].join(' '));
    } catch (error) {
      setReport({ failure: messageOf(error) });
    }
  }

  function raise({ id, name }: Zone): void {
    const prices = zoneAtHigh(scenario, network, id);
    apply(withPrices(arrived, prices), `${counted(prices.length, 'link')} in ${name || id} went to their high.`);
  }

  return (
    <>
      <div className="row wrap">
        <Button icon={Upload} title="A table with the columns id and cost" onClick={() => chooser.current?.click()}>
          Import prices
        </Button>
        <input ref={chooser} type="file" hidden aria-label="File of prices" onChange={importFile} />
        {scenario.zones.length > 0 && (
          <Menu
            label="A zone went to its high"
            items={scenario.zones.map((zone) => ({ label: zone.name || zone.id, onSelect: () => raise(zone) }))}
          />
        )}
        <Button
          variant="quiet"
          disabled={arrived.prices.size + arrived.lost.size === 0}
          onClick={() => apply(NOTHING_ARRIVED, 'Cleared all that was entered.')}
        >
          Clear
        </Button>
      </div>
      {report && 'failure' in report && <Notice tone="error">{report.failure}</Notice>}
      {report && 'after' in report && report.after === arrived && (
        <p className="spread small" role="status">
          {report.text}
          <Button small onClick={() => onChange(report.before)}>
            Undo
          </Button>
        </p>
      )}
    </>
  );
}
