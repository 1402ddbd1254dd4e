/** Turns the files of a command, and the flags that they came with, into what each file or layer is read as. */
import { existsSync } from 'node:fs';
import { FACTOR_FIELDS, InputError, RATE_KINDS } from '@regraft/domain';
import type { FileOptions, ReadOptions } from '@regraft/formats/read';

const SHAPES = { sites: 'polygons', zones: 'polygons', grid: 'lines', roads: 'lines' } as const;
type Use = keyof typeof SHAPES;

export type UseFlags = Partial<Record<Use, string[]>>;

interface Given {
  path: string;
  layer?: string;
  use?: Use;
}

/** `town.gpkg:streets` names one layer. */
export function splitLayer(argument: string): Omit<Given, 'use'> {
  const [, path, layer] = /^(.+\.gpkg):(.+)$/i.exec(argument) ?? [];
  return path && !existsSync(argument) ? { path, layer } : { path: argument };
}

export function fileUses(paths: string[], flags: UseFlags): { paths: string[]; files: Record<string, FileOptions> } {
  const given: Given[] = [
    ...paths.map(splitLayer),
    ...(['sites', 'grid', 'zones', 'roads'] as const).flatMap(
      (use) => flags[use]?.map((argument) => ({ ...splitLayer(argument), use })) ?? [],
    ),
  ];
  const files = given.flatMap(({ path, layer, use }): [string, FileOptions][] => {
    const wholes = given.filter((other) => other.path === path && other.layer === undefined);
    if (layer !== undefined) {
      const others: [string, FileOptions][] = wholes.length === 0 ? [[path, { use: 'ignore' }]] : [];
      return [...others, [`${path}, layer ${layer}`, { use }]];
    }
    // Of a file that is given in two ways, a flag takes the shapes that suit it.
    const isShared = wholes.some((other) => other.use !== use);
    return use ? [[isShared ? `${path}, ${SHAPES[use]}` : path, { use }]] : [];
  });
  return { paths: given.map(({ path }) => path), files: Object.fromEntries(files) };
}

/** From such as `high=4,add=2`, or `3` for every rate. */
export function zoneFactors(texts: string[] | undefined): ReadOptions['zoneFactors'] {
  const entries = texts
    ?.flatMap((text) => text.split(','))
    .flatMap((pair) => {
      const [, kind, factor] = /^(?:(?:factor_)?(\w+)=)?(\d+\.?\d*|\.\d+)$/.exec(pair.trim()) ?? [];
      if (factor !== undefined && (kind === undefined || Object.hasOwn(FACTOR_FIELDS, kind)))
        return (kind === undefined ? RATE_KINDS : [kind]).map((each) => [each, Number(factor)]);
      throw new InputError({
        message: `--zone-factor ${pair} is not RATE=FACTOR, such as high=4.`,
        fix: `The rates are ${Object.keys(FACTOR_FIELDS).join(', ')}. A factor alone is for all.`,
      });
    });
  return entries && Object.fromEntries(entries);
}
