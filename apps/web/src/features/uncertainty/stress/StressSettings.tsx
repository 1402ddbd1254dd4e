import { DISTRIBUTION_LABELS, DISTRIBUTIONS, STRESS_LIMITS } from '@regraft/planner';
import type { ReactElement } from 'react';
import { useWorkspace } from '../../../state/workspace.ts';
import { NumberField, TextField } from '../../../ui/Field.tsx';
import { SelectField } from '../../../ui/SelectField.tsx';
import { commitCount } from '../counts.ts';
import { changeSettings, useStress } from './store.ts';

const DISTRIBUTION_OPTIONS = DISTRIBUTIONS.map((value) => ({ value, label: DISTRIBUTION_LABELS[value] }));

function commitBudgets(text: string): string | undefined {
  const entries = text.split(/[\s,;]+/).filter(Boolean);
  if (entries.some((entry) => !/^\d{1,9}$/.test(entry))) return 'Give whole numbers, such as 0, 5, 20.';
  if (entries.length > STRESS_LIMITS.budgets) return `Give at most ${STRESS_LIMITS.budgets} budgets.`;
  useStress.setState({ budgets: entries.length > 0 ? [...new Set(entries.map(Number))] : undefined });
  return undefined;
}

export function StressSettings({ budgets }: { budgets: number[] }): ReactElement {
  const { draws, seed, distribution, byZone } = useStress((state) => state.settings);
  const hasZones = useWorkspace(({ scenario }) => scenario.zones.length > 0);
  return (
    <>
      <div className="stress-budgets">
        <TextField label="Budgets" value={budgets.join(', ')} onCommit={commitBudgets} />
      </div>
      <SelectField
        label="Prices"
        options={DISTRIBUTION_OPTIONS}
        value={distribution}
        onChange={(next) => changeSettings({ distribution: next })}
      />
      <label
        className="row"
        title={hasZones ? 'All the links in a zone are dear, or cheap, together' : 'This scenario has no zones'}
      >
        <input
          type="checkbox"
          checked={byZone && hasZones}
          disabled={!hasZones}
          onChange={() => changeSettings({ byZone: !byZone })}
        />
        By zone
      </label>
      <NumberField
        label="Draws"
        value={draws}
        onCommit={commitCount((next) => changeSettings({ draws: next }), 1, STRESS_LIMITS.drawsInApp)}
      />
      <NumberField label="Seed" value={seed} onCommit={commitCount((next) => changeSettings({ seed: next }))} />
    </>
  );
}
