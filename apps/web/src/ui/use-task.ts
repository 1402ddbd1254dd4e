import { useCallback, useEffect, useRef, useState } from 'react';
import type { Work } from '../api/http.ts';
import { messageOf } from '../format.ts';

interface TaskState<T> {
  running: boolean;
  progress?: number;
  result?: T;
  error?: string;
}

export interface Task<T> extends TaskState<T> {
  /** Replaces a run that is under way. Gives nothing if the job failed or was cancelled. */
  run: (job: (work: Required<Work>) => Promise<T>) => Promise<T | undefined>;
  cancel: () => void;
  reset: () => void;
}

/** Long work that belongs to a component, and is cancelled when the component goes. */
export function useTask<T>(): Task<T> {
  const [state, setState] = useState<TaskState<T>>({ running: false });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  const run = useCallback<Task<T>['run']>(async (job) => {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    const report = (next: TaskState<T>): void => {
      if (!signal.aborted) setState(next);
    };
    report({ running: true });
    try {
      const result = await job({ signal, onProgress: (progress) => report({ running: true, progress }) });
      report({ running: false, result });
      return signal.aborted ? undefined : result;
    } catch (error) {
      report({ running: false, error: messageOf(error) });
      return undefined;
    }
  }, []);

  const cancel = useCallback((): void => {
    current.current?.abort();
    setState({ running: false });
  }, []);

  return { ...state, run, cancel, reset: cancel };
}
