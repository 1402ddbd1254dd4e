import { useEffect, useRef, useState } from 'react';
import type { Work } from '../api/http.ts';
import { messageOf } from '../format.ts';

export interface JobState<T> {
  progress?: number;
  result?: T;
  error?: string;
}

/** Runs `job` once for each key. Work on a key that leaves the list is cancelled, and its result forgotten. */
export function useJobs<Key, T>(
  keys: readonly Key[],
  job: (key: Key, work: Required<Work>) => Promise<T>,
): ReadonlyMap<Key, JobState<T>> {
  const [states, setStates] = useState<ReadonlyMap<Key, JobState<T>>>(new Map());
  const started = useRef(new Map<Key, AbortController>()).current;

  useEffect(() => {
    for (const [key, controller] of started) {
      if (keys.includes(key)) continue;
      controller.abort();
      started.delete(key);
    }
    for (const key of keys) {
      if (started.has(key)) continue;
      const controller = new AbortController();
      const { signal } = controller;
      started.set(key, controller);
      const report = (state: JobState<T>): void => {
        if (!signal.aborted)
          setStates((all) => new Map([...all].filter(([each]) => started.has(each))).set(key, state));
      };
      job(key, { signal, onProgress: (progress) => report({ progress }) }).then(
        (result) => report({ result }),
        (error) => report({ error: messageOf(error) }),
      );
    }
  }, [keys, job, started]);

  useEffect(
    () => () => {
      for (const controller of started.values()) controller.abort();
      started.clear();
    },
    [started],
  );

  return states;
}
