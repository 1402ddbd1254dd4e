export interface Hidden {
  isHidden: boolean;
  /** The numbers of its hidden rows. */
  lines: number[];
  /** Those of its hidden columns, from 1 too. */
  columns: number[];
}

/** Rows are repeated by the million only where they are empty. */
const MOST_REPEATS = 1000;

/** What is hidden in each sheet of an OpenDocument's content, which the library does not tell. */
export function hiddenInOds(content: string): Hidden[] {
  const attribute = (tag: string, name: string): string | undefined => tag.split(` ${name}="`)[1]?.split('"')[0];
  const hiddenStyles = new Set<string | undefined>();
  const sheets: Hidden[] = [];
  let style: string | undefined;
  let next = { lines: 1, columns: 1 };
  for (const [tag, name] of content.matchAll(
    /<(style:style|style:table-properties|table:table(?:-row|-column)?)[\s>][^<>]*/g,
  )) {
    if (name === 'style:style') style = attribute(tag, 'style:name') ?? '';
    else if (name === 'style:table-properties') {
      if (attribute(tag, 'table:display') === 'false') hiddenStyles.add(style ?? '');
    } else if (name === 'table:table') {
      sheets.push({ isHidden: hiddenStyles.has(attribute(tag, 'table:style-name')), lines: [], columns: [] });
      next = { lines: 1, columns: 1 };
    } else {
      const [kind, plural] =
        name === 'table:table-row' ? (['lines', 'rows'] as const) : (['columns', 'columns'] as const);
      const repeats = Number(attribute(tag, `table:number-${plural}-repeated`) ?? 1);
      const isHidden = (attribute(tag, 'table:visibility') ?? 'visible') !== 'visible';
      for (let i = 0; isHidden && i < Math.min(repeats, MOST_REPEATS); i++) sheets.at(-1)?.[kind].push(next[kind] + i);
      next[kind] += repeats;
    }
  }
  return sheets;
}
