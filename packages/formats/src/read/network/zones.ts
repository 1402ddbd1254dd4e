import { FACTOR_FIELDS, listFields, RATE_KINDS, ZONE_FIELDS, type Zone } from '@regraft/domain';
import { quoted, Tally } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { fieldCopier, rowName, type Table } from '../table/table.ts';
import { Collection } from './collection.ts';

/** Whether it changes nothing. */
export function isIdle({ factors, blocked }: Zone): boolean {
  return Object.keys(factors).length === 0 && !blocked;
}

export function collectZones(tables: Table[], { findings, options }: Context): Collection<Zone> {
  const zones = new Collection<Zone>(
    'zone',
    findings,
    (first, second) => JSON.stringify(first) === JSON.stringify(second),
  );
  for (const table of tables) {
    const [idle, shapeless] = [new Tally(), new Tally()];
    const copyFields = fieldCopier<Zone>(table, listFields(ZONE_FIELDS));
    const copyFactors = fieldCopier<Zone['factors']>(table, listFields(FACTOR_FIELDS));
    for (const [row, shape] of table.shapes.entries()) {
      if (shape?.family !== 'polygons') {
        shapeless.add(rowName(table, row));
        continue;
      }
      const name = table.names[row];
      const zone: Zone = { id: table.ids[row] ?? '', polygons: shape.parts, factors: {} };
      const onEveryRate = table.numbers.get('factor')?.[row];
      if (Number.isFinite(onEveryRate)) for (const kind of RATE_KINDS) zone.factors[kind] = onEveryRate;
      copyFactors(zone.factors, row);
      copyFields(zone, row);
      if (name !== undefined) zone.name = name;
      if (isIdle(zone)) Object.assign(zone.factors, options.zoneFactors);
      if (isIdle(zone)) idle.add(name === undefined ? rowName(table, row) : quoted(name));
      zones.add(zone, table, row);
    }
    const file = fileLabel(table.plan.layer);
    const advice = table.plan.layer.raster
      ? 'Such a zone changes no cost: give it factors (--zone-factor high=4).'
      : 'Such a zone changes no cost: give it "factor", or "factor_now", "factor_low" and "factor_high" (--zone-factor high=4). Footprints, such as buildings, can be read as sites instead (--sites FILE).';
    if (idle.count > 0) findings.warn('idle-zones', file, `Found ${idle.describe('zone')} without a factor. ${advice}`);
    if (shapeless.count > 0) findings.warn('dropped', file, `Left out ${shapeless.describe('row')} without a polygon.`);
  }
  zones.nameTheRest('Z');
  return zones;
}
