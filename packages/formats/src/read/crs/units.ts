import { wordsOf } from '../columns/match.ts';
import { columnName, type Plan } from '../table/plan.ts';
import type { XyUnit } from '../types.ts';

export const METRES_IN: Record<XyUnit, number> = { m: 1, km: 1000, ft: 0.3048, 'us-ft': 1200 / 3937 };

const UNIT_WORDS: [XyUnit, RegExp][] = [
  ['us-ft', / (us ?(survey )?f(ee)?t|ft ?us)$/],
  ['ft', / f(ee)?t$/],
  ['km', / (km|kilomet(re|er)s)$/],
  ['m', / (m|met(re|er)s)$/],
];

/** The unit that the user gives, or that closes the name of the column, as in `Easting (km)`. */
export function statedUnit(plan: Plan): XyUnit | undefined {
  const name = wordsOf(columnName(plan, 'lon') ?? columnName(plan, 'from_lon') ?? '').join(' ');
  return (
    plan.corrections.xyUnit ?? (plan.layer.family ? undefined : UNIT_WORDS.find(([, words]) => words.test(name))?.[0])
  );
}

/** How many of a system's units make one of these. A plain foot is the system's own, if it has one. */
export function scaleTo(metresPerUnit: number, unit: XyUnit): number {
  const scale = METRES_IN[unit] / metresPerUnit;
  return unit === 'ft' && Math.abs(scale - 1) < 1e-4 ? 1 : scale;
}
