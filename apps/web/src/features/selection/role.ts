import { knownIndex, type Link } from '@regraft/domain';
import { type Pen, planPaint } from '../../map/paint.ts';
import type { Shown } from '../../state/workspace.ts';

/**
 * The pen with which the plan on show draws a link; its label names the link's role. A right guess at the link's place
 * spares indexing a large network.
 */
export function penInPlan(link: Link, shown: Shown | undefined, likelyPlace = 0): Pen {
  const planned = shown?.scenario.links ?? [];
  const place = planned[likelyPlace] === link ? likelyPlace : knownIndex(planned).get(link.id);
  const chosen =
    shown && place !== undefined
      ? { now: shown.plan.now.subarray(place, place + 1), later: shown.plan.later.subarray(place, place + 1) }
      : undefined;
  const { pens, penOf } = planPaint([link], chosen);
  return pens[penOf[0]];
}
