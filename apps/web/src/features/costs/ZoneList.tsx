import { FACTOR_KINDS, type Zone } from '@regraft/domain';
import { Pentagon } from 'lucide-react';
import type { ReactElement } from 'react';
import { ItemList } from '../../parts/ItemList.tsx';
import { setTool } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Section } from '../../ui/Section.tsx';

const ROW_HEIGHT = 46;

function factorsText({ factors, blocked }: Zone): string {
  if (blocked) return 'No new link may enter';
  const changed = FACTOR_KINDS.filter((kind) => (factors[kind] ?? 1) !== 1);
  return changed.map((kind) => `${kind} ×${factors[kind]}`).join(', ') || 'Changes no rate yet';
}

export function ZoneList(): ReactElement {
  const zones = useWorkspace(({ scenario }) => scenario.zones);
  return (
    <Section
      title="Zones"
      action={
        <Button small icon={Pentagon} onClick={() => setTool('zone')}>
          Draw a zone
        </Button>
      }
    >
      {zones.length === 0 ? (
        <p className="muted small">
          A zone, such as a flood plain or a permit area, multiplies the cost of building or of upkeep inside it.
        </p>
      ) : (
        <ItemList label="Zones" kind="zones" count={zones.length} idAt={(row) => zones[row].id} rowHeight={ROW_HEIGHT}>
          {(row) => (
            <span className="truncate">
              {zones[row].name || zones[row].id}
              <br />
              <span className="muted small">{factorsText(zones[row])}</span>
            </span>
          )}
        </ItemList>
      )}
    </Section>
  );
}
