import { DEFAULT_TIMING, ownColumnNames, ownNumbers, type Scenario } from '@regraft/domain';
import { hasSiteOutcomes } from '@regraft/planner';
import { ListChecks } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { edit } from '../../state/editing.ts';
import { changed } from '../../state/item-edits.ts';
import { setBudget } from '../../state/planning.ts';
import { choiceBudget, chooseSitesNow, hasOptionalSites, useChoosing } from '../../state/site-choice.ts';
import { showDockTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { JobStatus } from '../../ui/Progress.tsx';
import { Section } from '../../ui/Section.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { OutcomeTable } from './SiteOutcomes.tsx';
import './sites.css';

const NONE = '';

function DemandFields({ scenario: { sites, settings } }: { scenario: Scenario }): ReactElement {
  const { demand, alone, money } = settings;
  // A column with a few faulty cells is still offered, so that its faults can be named.
  const columns = useMemo(
    () =>
      ownColumnNames(sites).filter((name) => name === demand || ownNumbers(sites, name).values.some(Number.isFinite)),
    [sites, demand],
  );
  const change = (changes: Partial<Scenario['settings']>, label: string): string | undefined =>
    refusal(edit({ settings: changed(settings, changes) }, label));
  if (columns.length === 0) {
    return (
      <p className="muted small">
        Import the sites with a column of demand, or give each what it costs to stand alone.
      </p>
    );
  }
  return (
    <>
      <SelectField
        label="Demand"
        options={[{ value: NONE, label: 'None' }, ...columns.map((name) => ({ value: name, label: name }))]}
        value={demand ?? NONE}
        onChange={(name) =>
          change(name === NONE ? { demand: undefined, alone: undefined } : { demand: name }, 'Change demand')
        }
      />
      {demand !== undefined && (
        <NumberField
          label="Standing alone, per unit and year"
          unit={settings.currency}
          hint="What a supply of its own costs, beyond what the network's would."
          holds="money"
          value={alone}
          onCommit={(value) =>
            change(
              { alone: value, money: value === undefined ? money : (money ?? DEFAULT_TIMING) },
              'Change stand-alone cost',
            )
          }
        />
      )}
    </>
  );
}

function Choice(): ReactElement {
  const swaps = useWorkspace(choiceBudget);
  const hasProblems = useWorkspace(({ problems }) => problems.length > 0);
  const job = useChoosing();
  function commit(value: number | undefined): string | undefined {
    if (value === undefined || !Number.isInteger(value) || value < 0) return 'Give a whole number, 0 or more.';
    setBudget(value);
    return undefined;
  }
  return (
    <>
      <div className="choose-row">
        <NumberField label="Swaps to allow" value={swaps} onCommit={commit} />
        <Button
          variant="primary"
          icon={ListChecks}
          disabled={job.running || hasProblems}
          onClick={() => chooseSitesNow()}
        >
          Choose sites
        </Button>
      </div>
      <p className="muted small">Each site that joins later takes a swap.</p>
      <JobStatus job={job} label="Choosing" />
    </>
  );
}

/** Demand, what standing alone costs, and the choice that follows from them. */
export function WhoIsConnected(): ReactElement | null {
  const scenario = useWorkspace((state) => state.scenario);
  const shown = useWorkspace((state) => (state.problems.length > 0 ? undefined : state.shown));
  const isStale = useWorkspace((state) => state.stale);
  const { sites, settings } = scenario;
  const isChoice = useMemo(() => hasOptionalSites(scenario), [scenario]);
  const hasSupply = useMemo(() => sites.some(({ supplied }) => supplied), [sites]);
  if (sites.length < 2) return null;
  const openTable = (
    <Button small onClick={() => showDockTab('sites')}>
      Open the sites table
    </Button>
  );
  return (
    <Section>
      <Fold title="Who gets the network" startsOpen={isChoice || settings.demand !== undefined}>
        {!hasSupply && (
          <Notice action={openTable}>
            No site is supplied yet. Select the substations or plants, and set Supplied to Yes.
          </Notice>
        )}
        <DemandFields scenario={scenario} />
        {isChoice && <Choice />}
        {shown && hasSiteOutcomes(shown.scenario, shown.network) && (
          <div className="stack" data-outdated={isStale}>
            <OutcomeTable shown={shown} />
          </div>
        )}
      </Fold>
    </Section>
  );
}
