/** From pins to plans: fetches other scenarios, replays each budget, and has each plan proved. */

import { type CostBasis, InfeasibleError } from '@regraft/domain';
import { type FuturesAnswer, frontierRows, ordinaryPlan, PlanReplay, quantitiesOf } from '@regraft/planner';
import type { StoredScenario } from '@regraft/server/api';
import { useMemo } from 'react';
import { fetchAnswer } from '../../backend/answer.ts';
import { getJson, scenarioPath } from '../../backend/http.ts';
import { proveInWorker } from '../../backend/worker-client.ts';
import { activeCriterion } from '../../state/futures.ts';
import { type Solved, useWorkspace, type Workspace } from '../../state/workspace.ts';
import type { Work } from '../../ui/job.ts';
import { type JobState, useJobs } from '../../ui/job.ts';
import type { Contender } from './contenders.ts';
import { editionOf, futuresContender, searchFor, searchKey } from './for-futures.ts';
import { letterOf, type Pin } from './pins.ts';

export type Source = Pick<Solved, 'scenario' | 'solution' | 'rows'>;

export interface Column {
  pin: Pin;
  letter: string;
  /** The scenario and its frontier, or how far they are. */
  source: JobState<Source>;
  /** There is none while the source loads, or if `problem` says why not. */
  contender?: Contender;
  problem?: string;
}

/** The ordinary plan does not claim to be the best, so there is nothing to prove. */
type Proof = Workspace['proof'] | 'ordinary' | 'bounded';

export interface Comparison {
  columns: Column[];
  contenders: Contender[];
  proofOf: (contender: Contender) => Proof;
}

async function fetchSource(key: string, work: Work): Promise<Source> {
  const [id, basis]: [string, CostBasis] = JSON.parse(key);
  const { scenario, revision } = await getJson<StoredScenario>(scenarioPath(id));
  const path = `${scenarioPath(id, 'frontier')}?revision=${revision}`;
  const solution = await fetchAnswer<Source['solution']>(path, { basis }, work);
  return { scenario, solution, rows: frontierRows(solution) };
}

/** A plan stays the same object while its pin does, so that it is drawn and proved once. */
const replayed = new WeakMap<Source, WeakMap<Pin, Omit<Contender, 'letter'>>>();

function replay(source: Source, pin: Pin): Omit<Contender, 'letter'> {
  const byPin = replayed.get(source) ?? new WeakMap<Pin, Omit<Contender, 'letter'>>();
  replayed.set(source, byPin);
  const known = byPin.get(pin);
  if (known) return known;
  const { scenario, solution } = source;
  const plan = pin.isOrdinary
    ? ordinaryPlan(solution.network, solution.basis)
    : new PlanReplay(solution).at(pin.budget);
  const made = {
    budget: pin.isOrdinary ? plan.swaps : pin.budget,
    isOrdinary: pin.isOrdinary,
    scenario,
    solution,
    plan,
    builtKm: quantitiesOf(scenario, plan).now.routeKm,
  };
  byPin.set(pin, made);
  return made;
}

function columnOf(pin: Pin, letter: string, source: JobState<Source>, search?: JobState<FuturesAnswer>): Column {
  if (!source.result) return { pin, letter, source, problem: source.error };
  if (search && !search.result)
    return { pin, letter, source: { ...source, progress: search.progress }, problem: search.error };
  try {
    const made = search?.result ? futuresContender(source.result, pin, search.result) : replay(source.result, pin);
    return { pin, letter, source, contender: { ...made, letter } };
  } catch (error) {
    if (error instanceof InfeasibleError) return { pin, letter, source, problem: error.message };
    throw error;
  }
}

export function useComparison(pins: readonly Pin[], openId: string, open: Source): Comparison {
  const { basis } = open.solution;
  const keys = useMemo(
    () => pins.filter((pin) => pin.scenarioId !== openId).map((pin) => JSON.stringify([pin.scenarioId, basis])),
    [pins, openId, basis],
  );
  const fetched = useJobs(keys, fetchSource);
  const criterion = useWorkspace(activeCriterion);
  const edition = useWorkspace(({ scenario }) => editionOf(scenario));
  const searches = useJobs(criterion ? pins.map((pin) => searchKey(pin, criterion, edition)) : [], (key, work) =>
    searchFor(key, openId, work),
  );
  const columns = useMemo(
    () =>
      pins.map((pin, place) => {
        const source =
          pin.scenarioId === openId ? { result: open } : fetched.get(JSON.stringify([pin.scenarioId, basis]));
        return columnOf(
          pin,
          letterOf(place),
          source ?? {},
          criterion && (searches.get(searchKey(pin, criterion, edition)) ?? {}),
        );
      }),
    [pins, openId, open, basis, fetched, criterion, edition, searches],
  );
  const contenders = useMemo(() => columns.flatMap((column) => column.contender ?? []), [columns]);
  const proofs = useJobs(
    contenders.flatMap(({ plan, isOrdinary, futures }) => (isOrdinary || futures ? [] : [plan])),
    (plan, { signal }) => proveInWorker(contenders.filter((each) => each.plan === plan)[0].solution, plan, signal),
  );

  function proofOf({ plan, isOrdinary, futures }: Contender): Proof {
    if (isOrdinary) return 'ordinary';
    if (futures) return futures.gap === 0 ? 'proven' : 'bounded';
    const { result, error } = proofs.get(plan) ?? {};
    if (error !== undefined) return 'failed';
    return result ? 'proven' : 'checking';
  }

  return { columns, contenders, proofOf };
}
