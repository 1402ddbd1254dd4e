import type { Scenario } from '@regraft/domain';
import type { Items } from '../../state/items.ts';
import { attempt } from '../../ui/attempt.ts';
import type { MenuEntry } from '../../ui/Menu.tsx';
import { absence, type Happening, linksHappening, zoneHappening } from './edits.ts';

/** A longer menu would not be read. The rest can be selected on the map, or imported. */
const MOST_LISTED = 30;

/** All that may happen to the zones, the selected links and the sites that join later. */
export function happeningsMenu(
  scenario: Scenario,
  selection: Items,
  choose: (happening: Happening) => void,
): MenuEntry[] {
  const group = (heading: string, happenings: Happening[]): MenuEntry[] =>
    happenings.length === 0
      ? []
      : [
          { heading },
          ...happenings.map((each) => ({ label: each.label, onSelect: () => attempt(async () => choose(each)) })),
        ];
  const first = <Item extends { id: string }>(items: Item[], selected: ReadonlySet<string>): Item[] =>
    items.filter(({ id }, place) => place < MOST_LISTED || selected.has(id)).slice(0, 2 * MOST_LISTED);
  const zones = first(scenario.zones, selection.zones);
  const links = [...selection.links];
  const growth = first(
    scenario.sites.filter(({ joins }) => joins === 'later'),
    selection.sites,
  );
  const noLinks = { label: 'Select links on the map first', disabled: true, onSelect: (): void => undefined };
  return [
    ...group(
      'Zones',
      (['high', 'low'] as const).flatMap((outcome) => zones.map((zone) => zoneHappening(zone, outcome))),
    ),
    ...(links.length === 0
      ? [{ heading: 'Links' }, noLinks]
      : group(
          'The selected links',
          (['lost', 'high', 'low'] as const).map((outcome) => linksHappening(scenario, links, outcome)),
        )),
    ...group(
      'Sites that join later',
      growth.map(({ id }) => absence(scenario, id)),
    ),
  ];
}
