/** What the dialogs of scenarios, examples, versions and saved plans have in common. */
import { counted } from '@regraft/domain';
import { Trash2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useCallback, useEffect, useState } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import './scenarios.css';

export interface Records<T> {
  /** Missing until they have been loaded. */
  items?: T[];
  /** While an action is under way. The first load holds nothing up. */
  busy: boolean;
  error?: string;
  /** Does something to the records, and loads them again. True if all went well. */
  act: (action: () => Promise<unknown>) => Promise<boolean>;
}

/** `load` must be the same function on every render. */
export function useRecords<T>(load: () => Promise<T[]>): Records<T> {
  const [items, setItems] = useState<T[]>();
  const { run, running = false, error } = useJob<T[]>();
  const act = useCallback(
    async (action?: () => Promise<unknown>): Promise<boolean> => {
      const loaded = await run(async () => {
        await action?.();
        return load();
      });
      if (loaded) setItems(loaded);
      return loaded !== undefined;
    },
    [run, load],
  );
  useEffect(() => {
    void act();
  }, [act]);
  return { items, busy: running && items !== undefined, error, act };
}

interface RecordListProps<T> {
  records: Records<T>;
  whenEmpty: string;
  detail: (item: T) => ReactNode;
  actions: (item: T) => ReactNode;
}

export function RecordList<T extends { id: string; name: string }>(props: RecordListProps<T>): ReactElement {
  const { records, whenEmpty, detail, actions } = props;
  return (
    <fieldset className="records stack" disabled={records.busy}>
      {records.error && <Notice tone="error">{records.error}</Notice>}
      {records.items?.length === 0 && <p className="empty">{whenEmpty}</p>}
      <ul className="plain-list">
        {records.items?.map((item) => (
          <li key={item.id} className="record">
            <div className="record-text">
              <h3>{item.name}</h3>
              <div className="muted small">{detail(item)}</div>
            </div>
            {actions(item)}
          </li>
        ))}
      </ul>
    </fieldset>
  );
}

/** Asks once more, for what cannot be brought back. */
export function DeleteForEver({ name, onDelete }: { name: string; onDelete: () => void }): ReactElement {
  const [isAsking, setAsking] = useState(false);
  if (!isAsking) return <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />;
  return (
    <Button variant="danger" autoFocus onClick={onDelete} onBlur={() => setAsking(false)}>
      Delete for ever
    </Button>
  );
}

export function sizeText({ siteCount, linkCount }: { siteCount: number; linkCount: number }): string {
  return `${counted(siteCount, 'site')} · ${counted(linkCount, 'link')}`;
}

export function timeText(iso: string): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}
