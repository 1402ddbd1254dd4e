import { FACTOR_FIELDS, listFields } from '@regraft/domain';
import { FILE_USES, ROLE_LABELS, type Role, XY_UNITS } from '@regraft/formats/read';
import { z } from 'zod';
import { name } from './schemas.ts';

const role = z.enum(Object.keys(ROLE_LABELS) as Role[]);

const corrections = {
  crs: z.string(),
  xyUnit: z.enum(XY_UNITS),
  swapAxes: z.boolean(),
  encoding: z.string(),
  separator: z.string(),
  above: z.number(),
  decimal: z.enum(['.', ',']),
  columns: z.record(z.string(), z.union([z.enum([...role.options, 'extra']), z.array(role).min(1)])),
};

export const importOptions = z
  .strictObject({
    ...corrections,
    name,
    flat: z.boolean(),
    splitLines: z.boolean(),
    zoneFactors: z.partialRecord(z.enum(listFields(FACTOR_FIELDS).map(({ key }) => key)), z.number().min(0)),
    snapMetres: z.number().min(0),
    files: z.record(z.string(), z.strictObject({ ...corrections, use: z.enum(FILE_USES) }).partial()),
  })
  .partial();
