import type { ReactElement } from 'react';
import { editOrToast } from '../../state/editing.ts';
import { editSettings } from '../../state/settings.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { Section } from '../../ui/Section.tsx';

/** The factors on and off the roads. They reprice the routes at once. */
export function RoadCosts(): ReactElement | null {
  const roads = useWorkspace(({ scenario }) => scenario.roads);
  const { offRoad, roadFactors = {} } = useWorkspace(({ scenario }) => scenario.settings);
  const factors = new Map(Object.entries(roadFactors));
  // Routes keep their classes when the roads are removed.
  const classes = [...new Set([...(roads?.classes ?? []).map(({ name }) => name), ...factors.keys()])].sort();
  if (classes.length === 0 && typeof offRoad !== 'number') return null;

  function setFactor(name: string, factor: number | undefined): string | undefined {
    const others = [...factors].filter(([other]) => other !== name);
    const entries = factor === undefined ? others : [...others, [name, factor]];
    return refusal(editSettings({ roadFactors: Object.fromEntries(entries) }, 'Change road factor'));
  }

  const remove = roads && (
    <Button small onClick={() => editOrToast({ roads: null }, 'Remove roads')}>
      Remove roads
    </Button>
  );
  return (
    <Section title="Roads" action={remove}>
      {typeof offRoad === 'number' && (
        <NumberField
          label="Off-road factor"
          hint="On a km off the roads, as the detour factor is."
          value={offRoad}
          onCommit={(factor = 1) => refusal(editSettings({ offRoad: factor }, 'Change off-road factor'))}
        />
      )}
      {classes.length > 0 && (
        <Fold title="Factors by class of road" startsOpen={factors.size > 0}>
          <div className="field-grid">
            {classes.map((name) => (
              <NumberField
                key={name}
                label={name || 'No class'}
                placeholder="1"
                value={factors.get(name)}
                onCommit={(factor) => setFactor(name, factor)}
              />
            ))}
          </div>
          <p className="muted small">Costs follow at once. Suggest links again to look for cheaper routes.</p>
        </Fold>
      )}
    </Section>
  );
}
