import type { ReactElement } from 'react';
import { Button } from './Button.tsx';
import { Notice } from './Notice.tsx';
import type { Task } from './use-task.ts';

interface ProgressProps {
  label: string;
  /** From 0 to 1. Left out while it is not known. */
  fraction?: number;
  onCancel?: () => void;
}

export function Progress({ label, fraction, onCancel }: ProgressProps): ReactElement {
  return (
    <div className="progress row">
      <span className="muted small">{label}</span>
      <progress aria-label={label} value={fraction} />
      {onCancel && (
        <Button small onClick={onCancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}

/** A task's progress while it runs, and its error if it failed. */
export function TaskStatus<T>({ task, label }: { task: Task<T>; label: string }): ReactElement | null {
  if (task.running) return <Progress label={label} fraction={task.progress} onCancel={task.cancel} />;
  return task.error ? <Notice tone="error">{task.error}</Notice> : null;
}
