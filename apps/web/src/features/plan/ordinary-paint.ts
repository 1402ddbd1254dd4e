import type { Plan } from '@regraft/planner';
import { PENS, type Pen, paintWith } from '../../map/paint.ts';
import type { MapOverlay, Shown } from '../../state/workspace.ts';
import { COLOURS } from '../../ui/colours.ts';

const ORDINARY: Pen = { label: 'Only the ordinary plan', colour: COLOURS.ordinary, width: 3.5, dash: 'dashed' };
const OWN: Pen = { ...PENS.kept, label: 'Only this plan', width: 4.5 };
const BOTH: Pen = { label: 'Both plans', colour: '#7fa3e8', width: 2 };

export function againstOrdinary({ scenario, plan }: Shown, ordinary: Plan): MapOverlay {
  const penAt = (link: number): Pen | undefined =>
    [undefined, ORDINARY, OWN, BOTH][2 * plan.now[link] + ordinary.now[link]];
  const isSame = plan.now.every((built, link) => built === ordinary.now[link]);
  const title = isSame
    ? 'This plan builds the same now as the ordinary plan'
    : 'Built now: this plan and the ordinary plan';
  return { title, scenario, paint: paintWith(scenario.links, [BOTH, ORDINARY, OWN], penAt) };
}
