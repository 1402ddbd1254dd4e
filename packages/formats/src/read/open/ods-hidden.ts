export interface Hidden {
  isHidden: boolean;
  /** The numbers of its hidden rows. */
  lines: number[];
}

/** Rows are repeated by the million only where they are empty. */
const MOST_REPEATS = 1000;

/** What is hidden in each sheet of an OpenDocument's content, which the library does not tell. */
export function hiddenInOds(content: string): Hidden[] {
  const attribute = (tag: string, name: string): string | undefined => tag.split(` ${name}="`)[1]?.split('"')[0];
  const hiddenStyles = new Set<string | undefined>();
  const sheets: Hidden[] = [];
  let style: string | undefined;
  let line = 1;
  for (const [tag, name] of content.matchAll(
    /<(style:style|style:table-properties|table:table(?:-row)?)[\s>][^<>]*/g,
  )) {
    if (name === 'style:style') style = attribute(tag, 'style:name') ?? '';
    else if (name === 'style:table-properties') {
      if (attribute(tag, 'table:display') === 'false') hiddenStyles.add(style ?? '');
    } else if (name === 'table:table') {
      sheets.push({ isHidden: hiddenStyles.has(attribute(tag, 'table:style-name')), lines: [] });
      line = 1;
    } else {
      const repeats = Number(attribute(tag, 'table:number-rows-repeated') ?? 1);
      const isHidden = (attribute(tag, 'table:visibility') ?? 'visible') !== 'visible';
      for (let i = 0; isHidden && i < Math.min(repeats, MOST_REPEATS); i++) sheets.at(-1)?.lines.push(line + i);
      line += repeats;
    }
  }
  return sheets;
}
