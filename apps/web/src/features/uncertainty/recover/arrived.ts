/** The prices that arrived and the links that were lost. They are no part of the scenario, and stay in this browser. */
import { createStore, get, set, type UseStore } from 'idb-keyval';
import { useCallback, useEffect, useState } from 'react';
import { attempt } from '../../../ui/attempt.ts';

const VERSION = 1;

export interface Arrived {
  prices: ReadonlyMap<string, number>;
  lost: ReadonlySet<string>;
}

export const NOTHING_ARRIVED: Arrived = { prices: new Map(), lost: new Set() };

let shelf: UseStore | undefined;

function openShelf(): UseStore {
  shelf ??= createStore('regraft-arrived', 'scenarios');
  return shelf;
}

async function load(scenarioId: string): Promise<Arrived> {
  const kept = await get<Arrived & { version: number }>(scenarioId, openShelf());
  return kept?.version === VERSION ? kept : NOTHING_ARRIVED;
}

/** Nothing until what was kept has been read. */
export function useArrived(scenarioId: string): [Arrived | undefined, (next: Arrived) => void] {
  const [arrived, setArrived] = useState<Arrived>();
  useEffect(() => {
    // A browser that keeps nothing can still take prices for as long as the dialog is open.
    load(scenarioId).then(setArrived, () => setArrived(NOTHING_ARRIVED));
  }, [scenarioId]);
  const change = useCallback(
    (next: Arrived): void => {
      setArrived(next);
      attempt(() => set(scenarioId, { ...next, version: VERSION }, openShelf()));
    },
    [scenarioId],
  );
  return [arrived, change];
}

/** A price that is left out clears the link's. */
export function withPrices(arrived: Arrived, changes: { id: string; cost?: number }[]): Arrived {
  const prices = new Map(arrived.prices);
  for (const { id, cost } of changes) {
    if (cost === undefined) prices.delete(id);
    else prices.set(id, cost);
  }
  return { ...arrived, prices };
}

export function withLost(arrived: Arrived, ids: string[], isLost: boolean): Arrived {
  const lost = new Set(arrived.lost);
  for (const id of ids) lost[isLost ? 'add' : 'delete'](id);
  return { ...arrived, lost };
}
