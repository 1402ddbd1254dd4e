/** The one way to run, cancel and report long work, whether the server does it or a Web Worker. */
import { useEffect, useReducer, useState } from 'react';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { messageOf } from './format.ts';

/** How long work is watched and stopped. */
export interface Work {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export interface JobState<T> {
  running?: boolean;
  progress?: number;
  result?: T;
  error?: string;
}

export interface Job<T> extends JobState<T> {
  /** The latest result of any run, which can stay on show while the next is worked out. */
  last?: T;
  /** Replaces a run that is under way. Gives nothing if the work failed or was cancelled. */
  run: (work: (watch: Required<Work>) => Promise<T>) => Promise<T | undefined>;
  cancel: () => void;
}

/** A job that outlives the components that show it. It is a store: call it as a hook, or use `getState`. */
export function createJob<T>(): UseBoundStore<StoreApi<Job<T>>> {
  let current = new AbortController();
  return create<Job<T>>((set) => {
    const begin = (state: JobState<T>): AbortSignal => {
      current.abort();
      current = new AbortController();
      set({ progress: undefined, result: undefined, error: undefined, ...state });
      return current.signal;
    };
    return {
      cancel: () => void begin({ running: false }),
      async run(work) {
        const signal = begin({ running: true });
        const report = (state: Partial<Job<T>>): void => void (signal.aborted || set(state));
        try {
          const result = await work({ signal, onProgress: (progress) => report({ progress }) });
          report({ running: false, result, last: result });
          return signal.aborted ? undefined : result;
        } catch (error) {
          report({ running: false, error: messageOf(error) });
          return undefined;
        }
      },
    };
  });
}

/** A job that belongs to a component, and is cancelled when the component goes. */
export function useJob<T>(): Job<T> {
  const [useOwn] = useState(createJob<T>);
  useEffect(() => useOwn.getState().cancel, [useOwn]);
  return useOwn();
}

/** One job for each key. That of a key which leaves the list is cancelled, and its result forgotten. */
export function useJobs<Key, T>(
  keys: readonly Key[],
  work: (key: Key, watch: Required<Work>) => Promise<T>,
): ReadonlyMap<Key, JobState<T>> {
  const [jobs] = useState(() => new Map<Key, StoreApi<Job<T>>>());
  const [states, refresh] = useReducer(() => new Map([...jobs].map(([key, job]) => [key, job.getState()])), new Map());
  useEffect(() => {
    for (const [key, job] of jobs) if (!keys.includes(key) && jobs.delete(key)) job.getState().cancel();
    for (const key of keys) {
      if (jobs.has(key)) continue;
      const job = createJob<T>();
      jobs.set(key, job);
      job.subscribe(refresh);
      void job.getState().run((watch) => work(key, watch));
    }
  });
  useEffect(
    () => () => {
      for (const job of jobs.values()) job.getState().cancel();
    },
    [jobs],
  );
  return states;
}
