import type { FrontierRow } from '@regraft/planner';
import { useMemo } from 'react';
import { create } from 'zustand';
import { activeCriterion } from '../../state/futures.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { nextBudget, type Pin, startingBudgets } from './pins.ts';

/** By open scenario, once the user has changed them. Until then they follow its frontier. */
const useChosenPins = create<Partial<Record<string, Pin[]>>>(() => ({}));

export interface Pins {
  pins: Pin[];
  add: () => void;
  change: (pin: Pin) => void;
  remove: (pin: Pin) => void;
}

export function usePins(scenarioId: string, rows: readonly FrontierRow[]): Pins {
  const onShow = useWorkspace((state) => state.budget);
  const isForFutures = useWorkspace(activeCriterion) !== undefined;
  const starting = useMemo(
    (): Pin[] => [
      { key: -1, scenarioId, budget: isForFutures ? onShow : rows[0].swaps, isOrdinary: true },
      ...startingBudgets(rows, onShow).map((budget, key) => ({ key, scenarioId, budget })),
    ],
    [rows, onShow, scenarioId, isForFutures],
  );
  const pins = useChosenPins((chosen) => chosen[scenarioId]) ?? starting;
  const choose = (chosen: Pin[]): void => useChosenPins.setState({ [scenarioId]: chosen });

  function add(): void {
    const key = 1 + Math.max(...pins.map((pin) => pin.key));
    const budgets = pins.filter((pin) => pin.scenarioId === scenarioId && !pin.isOrdinary).map((pin) => pin.budget);
    const budget = nextBudget(rows, budgets);
    const after = pins.findLastIndex((pin) => pin.scenarioId !== scenarioId || pin.budget < budget);
    choose(pins.toSpliced(after + 1, 0, { key, scenarioId, budget }));
  }

  return {
    pins,
    add,
    change: (pin) => choose(pins.map((other) => (other.key === pin.key ? pin : other))),
    remove: (pin) => choose(pins.filter((other) => other.key !== pin.key)),
  };
}
