import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { activeCriterion } from '../../state/futures.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { IconButton } from '../../ui/Button.tsx';
import { NumberField } from '../../ui/Field.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { SwapSlider } from '../../ui/SwapSlider.tsx';
import type { Pin } from './pins.ts';
import type { Column } from './use-columns.ts';

export interface ScenarioOption {
  value: string;
  label: string;
}

interface PinEditorProps {
  column: Column;
  scenarios: ScenarioOption[];
  onChange: (pin: Pin) => void;
  /** Left out where the column cannot go. */
  onRemove?: () => void;
}

/** The head of a column: which scenario, and how many swaps. */
export function PinEditor({ column, scenarios, onChange, onRemove }: PinEditorProps): ReactElement {
  const { pin, letter, source } = column;
  const rows = source.result?.rows;
  // Across futures, the ordinary network may swap too, and swaps may pay beyond the end of the frontier.
  const isForFutures = useWorkspace(activeCriterion) !== undefined;
  const hasBudget = isForFutures || !pin.isOrdinary;
  const isListed = scenarios.some(({ value }) => value === pin.scenarioId);
  const unlisted = { value: pin.scenarioId, label: source.result?.scenario.name ?? '…' };

  function commitBudget(budget: number | undefined): string | undefined {
    if (budget === undefined || budget < 0 || !Number.isSafeInteger(budget)) return 'Give a whole number, 0 or more.';
    onChange({ ...pin, budget });
    return undefined;
  }

  return (
    <div className="pin">
      <div className="row">
        <span className="pin-letter">{letter}</span>
        <SelectField
          label={`Scenario of ${letter}`}
          hideLabel
          options={isListed ? scenarios : [...scenarios, unlisted]}
          value={pin.scenarioId}
          onChange={(scenarioId) => onChange({ ...pin, scenarioId })}
        />
        {onRemove && <IconButton small icon={X} label={`Remove ${letter}`} onClick={onRemove} />}
      </div>
      <div className="row pin-budget">
        <label className="row">
          <input
            type="checkbox"
            aria-label={`Ordinary plan as ${letter}`}
            checked={pin.isOrdinary ?? false}
            onChange={({ target }) => onChange({ ...pin, isOrdinary: target.checked })}
          />
          {hasBudget ? 'Ordinary' : 'Ordinary plan: cheapest now'}
        </label>
        {hasBudget && (
          <>
            <SwapSlider
              label={`Budget of ${letter}`}
              least={rows?.[0].swaps ?? 0}
              most={Math.max(rows?.at(-1)?.swaps ?? 0, isForFutures ? Math.max(10, pin.budget) : 0)}
              value={pin.budget}
              onChange={commitBudget}
            />
            <NumberField label={`Swaps allowed in ${letter}`} hideLabel value={pin.budget} onCommit={commitBudget} />
            <span className="muted">{pin.budget === 1 ? 'swap' : 'swaps'}</span>
          </>
        )}
      </div>
    </div>
  );
}
