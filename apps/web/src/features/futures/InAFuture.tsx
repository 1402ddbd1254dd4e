import { findById } from '@regraft/domain';
import { ChevronDown, Split } from 'lucide-react';
import type { ReactElement } from 'react';
import { openDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { attempt } from '../../ui/attempt.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu } from '../../ui/Menu.tsx';
import { Section } from '../../ui/Section.tsx';
import { absence, addStories, type Happening, linksHappening, zoneHappening } from './edits.ts';

/** Makes a future of what may happen to the selected link, zone or site. */
export function InAFuture({ kind, id }: { kind: 'link' | 'zone' | 'site'; id: string }): ReactElement | null {
  const scenario = useWorkspace((state) => state.scenario);
  const zone = findById(scenario.zones, id) ?? { id };
  const choices: Record<typeof kind, [string, () => Happening][]> = {
    link: [
      ['This link is lost', () => linksHappening(scenario, [id], 'lost')],
      ['This link goes to its high', () => linksHappening(scenario, [id], 'high')],
    ],
    zone: [
      ['This zone goes to its high', () => zoneHappening(zone, 'high')],
      ['This zone goes to its low', () => zoneHappening(zone, 'low')],
    ],
    site:
      findById(scenario.sites, id)?.joins === 'later' ? [['This site never joins', () => absence(scenario, id)]] : [],
  };
  if (choices[kind].length === 0) return null;

  async function make(happening: Happening): Promise<void> {
    addStories([happening]);
    openDialog('futures');
  }

  const trigger = (
    <Button icon={Split}>
      Make a future
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
  const items = choices[kind].map(([label, happening]) => ({
    label,
    onSelect: () => attempt(() => make(happening())),
  }));
  return (
    <Section>
      <Menu label="Make a future" trigger={trigger} items={items} />
    </Section>
  );
}
