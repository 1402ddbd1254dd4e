import type { ReactElement } from 'react';
import { Button } from './Button.tsx';
import type { Job } from './job.ts';
import { Notice } from './Notice.tsx';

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

/** A job's progress while it runs, and its error if it failed. */
export function JobStatus<T>({ job, label }: { job: Job<T>; label: string }): ReactElement | null {
  if (job.running) return <Progress label={label} fraction={job.progress} onCancel={job.cancel} />;
  return job.error ? <Notice tone="error">{job.error}</Notice> : null;
}
