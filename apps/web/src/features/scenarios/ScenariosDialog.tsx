import type { ScenarioSummary } from '@regraft/server/api';
import { Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { deleteForEver, listScenarios, restoreFromBin } from '../../state/sync/scenarios.ts';
import { openScenario } from '../../state/sync/session.ts';
import { closeDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { deleteScenario } from './actions.ts';
import { DeleteForEver, RecordList, sizeText, timeText, useRecords } from './records.tsx';

const SHELVES = [
  { value: 'stored', label: 'Scenarios' },
  { value: 'bin', label: 'Bin' },
] as const;

const listBin = (): Promise<ScenarioSummary[]> => listScenarios({ deleted: true });

function Stored({ search }: { search: string }): ReactElement {
  const openId = useWorkspace((state) => state.scenarioId);
  const records = useRecords(listScenarios);
  const items = records.items?.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <RecordList
      records={{ ...records, items }}
      whenEmpty="No scenario has that in its name."
      detail={(item) => `${sizeText(item)} · changed ${timeText(item.updatedAt)}`}
      actions={(item) => (
        <>
          {item.id === openId ? (
            <span className="badge">Open now</span>
          ) : (
            <Button aria-label={`Open ${item.name}`} onClick={() => records.act(() => openScenario(item.id))}>
              Open
            </Button>
          )}
          <IconButton
            icon={Trash2}
            label={`Move ${item.name} to the bin`}
            onClick={() => records.act(() => deleteScenario(item))}
          />
        </>
      )}
    />
  );
}

function Bin(): ReactElement {
  const records = useRecords(listBin);
  return (
    <RecordList
      records={records}
      whenEmpty="The bin is empty. Deleted scenarios wait here, and can be restored."
      detail={(item) => `${sizeText(item)} · deleted ${timeText(item.deletedAt ?? item.updatedAt)}`}
      actions={({ id, name }) => (
        <>
          <Button aria-label={`Restore ${name}`} onClick={() => records.act(() => restoreFromBin(id))}>
            Restore
          </Button>
          <DeleteForEver name={name} onDelete={() => records.act(() => deleteForEver(id))} />
        </>
      )}
    />
  );
}

export function ScenariosDialog(): ReactElement {
  const [shelf, setShelf] = useState<'stored' | 'bin'>('stored');
  const [search, setSearch] = useState('');
  return (
    <Dialog title="Open a scenario" onClose={closeDialog}>
      <div className="row">
        <Segmented label="Show" options={SHELVES} value={shelf} onChange={setShelf} />
        {shelf === 'stored' && (
          <input
            type="search"
            className="input"
            data-autofocus
            aria-label="Search by name"
            placeholder="Search by name"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        )}
      </div>
      {shelf === 'stored' ? <Stored search={search} /> : <Bin />}
    </Dialog>
  );
}
