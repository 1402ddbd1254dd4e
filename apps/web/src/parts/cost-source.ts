import type { Link, LinkCosts, RateKind, Settings } from '@regraft/domain';
import { formatRounded } from '../ui/format.ts';

/** Where one cost of a link came from, in words and figures that a planner can check. */
export function costSource(link: Link, costs: LinkCosts, kind: RateKind, { detourFactor }: Settings): string {
  const { [kind]: cost, lengthKm = 0, routeFactor = detourFactor } = costs;
  switch (cost.source) {
    case 'given':
      return link.existing ? 'Not charged: the link exists.' : 'Given for this link. Clear it to use the rate.';
    case 'matched':
      return 'Set to the later cost that you gave, as the rate gives none that fits.';
    case 'missing':
      return 'Needed: there is no length to derive it from.';
    case 'none':
      return link.existing ? 'Nothing to pay: the link exists.' : 'Nothing to pay at the rate set under Costs.';
    case 'derived':
      return [
        `${formatRounded(lengthKm, lengthKm < 10 ? 3 : 2)} km`,
        formatRounded(routeFactor, 3) !== '1' &&
          `${formatRounded(routeFactor, 3)} ${routeFactor === detourFactor ? 'detour' : 'route'}`,
        `${formatRounded(cost.rate, 2)}/km${cost.placeholder ? ' (placeholder)' : ''}`,
        cost.zoneFactor !== 1 && `${formatRounded(cost.zoneFactor, 3)} zones`,
      ]
        .filter(Boolean)
        .map((term) => String(term).replaceAll(' ', '\u00a0'))
        .join(' × ');
  }
}
