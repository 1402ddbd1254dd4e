import { counted, priceNetwork } from '@regraft/domain';
import { DRAW_DEFAULTS, drawFutures, FUTURES_LIMITS } from '@regraft/planner';
import { Download, Split, Upload } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ListedQuestion } from '../../parts/QuestionList.tsx';
import { downloadNetwork } from '../../state/downloads.ts';
import { setCriterion } from '../../state/futures.ts';
import { openImport } from '../../state/import-files.ts';
import { closeDialog, showSideTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { attempt } from '../../ui/attempt.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { Menu } from '../../ui/Menu.tsx';
import { addCalm, addFutures, addStories, removeFutures, zoneHappening } from './edits.ts';
import { FutureCard } from './FutureCard.tsx';
import { happeningsMenu } from './happenings.ts';
import './futures.css';

/** More would be slow to show, and are better edited as a table. */
const MOST_CARDS = 100;

function DrawForm(): ReactElement {
  const hasZones = useWorkspace(({ scenario }) => scenario.zones.length > 0);
  const [draw, setDraw] = useState({ ...DRAW_DEFAULTS, count: 10, byZone: true });
  const take =
    (field: 'count' | 'seed', least: number, most: number) =>
    (value: number | undefined): string | undefined => {
      if (value === undefined || !Number.isInteger(value) || value < least || value > most)
        return `Give a whole number from ${least} to ${most}.`;
      setDraw({ ...draw, [field]: value });
      return undefined;
    };

  async function add(): Promise<void> {
    const { scenario } = useWorkspace.getState();
    const drawn = drawFutures(scenario, priceNetwork(scenario), { ...draw, byZone: draw.byZone && hasZones });
    addFutures(drawn, `Draw ${counted(drawn.length, 'future')}`);
    setDraw({ ...draw, seed: draw.seed + 1 });
  }

  return (
    <>
      <div className="futures-draw">
        <NumberField label="How many" value={draw.count} onCommit={take('count', 1, FUTURES_LIMITS.futures)} />
        <NumberField label="Seed" value={draw.seed} onCommit={take('seed', 0, 999_999)} />
        {hasZones && (
          <Checkbox
            label="A zone's prices move together"
            checked={draw.byZone}
            onChange={(byZone) => setDraw({ ...draw, byZone })}
          />
        )}
        <Button onClick={() => attempt(add)}>Draw</Button>
      </div>
      <p className="muted small">
        Each gets a price for every link, anywhere from its low to its high, as in the stress test.
      </p>
    </>
  );
}

export function FuturesDialog({ onClose = closeDialog }: { onClose?: () => void }): ReactElement {
  const scenario = useWorkspace((state) => state.scenario);
  const selection = useWorkspace((state) => state.selection);
  const { futures = [], zones } = scenario;

  function plan(): void {
    setCriterion(useWorkspace.getState().criterion ?? 'mean');
    showSideTab('plan');
    onClose();
  }

  function importTable(): void {
    onClose();
    openImport();
  }

  const forEachZone = async (): Promise<unknown> => addStories(zones.map((zone) => zoneHappening(zone, 'high')));
  const footer = (
    <>
      <Button
        variant="quiet"
        icon={Upload}
        title="A table of future, weight, link, zone, site and outcome"
        onClick={importTable}
      >
        Import
      </Button>
      <Button
        variant="quiet"
        icon={Download}
        disabled={futures.length === 0}
        onClick={() => attempt(() => downloadNetwork('futures'))}
      >
        Export
      </Button>
      <Button
        variant="quiet"
        className="futures-clear"
        disabled={futures.length === 0}
        onClick={() => removeFutures(futures)}
      >
        Delete all
      </Button>
      <Button variant="primary" disabled={futures.length === 0} onClick={plan}>
        Plan for these futures
      </Button>
    </>
  );
  const calm = { label: 'Nothing special happens', onSelect: () => attempt(async () => addCalm()) };
  return (
    <Dialog title="Futures" onClose={onClose} footer={footer}>
      <p className="muted">
        Name what may happen later, and how likely each is. You build one network now, and swap once you see which
        future has come. Whatever a future does not name costs what is expected.
      </p>
      <div className="row wrap">
        <Menu
          label="Add a future"
          items={[calm, ...happeningsMenu(scenario, selection, (happening) => addStories([happening]))]}
        />
        {zones.length > 0 && (
          <Button title="In each, that zone goes to its high" onClick={() => attempt(forEachZone)}>
            One for each zone
          </Button>
        )}
      </div>
      {futures.length > 0 && (
        <div>
          <div className="future-card field-label" aria-hidden>
            <span>Future</span>
            <span className="num">Weight</span>
            <span className="num">Chance</span>
          </div>
          <ul className="plain-list" aria-label="Futures">
            {futures.slice(0, MOST_CARDS).map((future, place) => (
              <FutureCard key={future.id} future={future} place={place} />
            ))}
          </ul>
        </div>
      )}
      {futures.length > MOST_CARDS && (
        <p className="muted">… and {counted(futures.length - MOST_CARDS, 'more future')}, which the export lists.</p>
      )}
      <Fold title="Draw futures at random">
        <DrawForm />
      </Fold>
    </Dialog>
  );
}

export const FUTURES_QUESTION: ListedQuestion = {
  icon: Split,
  title: 'Futures',
  detail: 'Name what may happen, and find the one network that does best across it all.',
  Dialog: FuturesDialog,
};
