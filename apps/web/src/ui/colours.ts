import { LINE_STYLES } from '@regraft/formats/write';

/** For canvases: the colours of tokens.css, and those of a plan, which are the same on the screen and in exports. */
export const COLOURS = {
  ink: '#1b2330',
  inkSoft: '#566173',
  line: '#e0e4ea',
  accent: '#1f5fd1',
  keep: LINE_STYLES.keep.colour,
  drop: LINE_STYLES.drop_later.colour,
  add: LINE_STYLES.add_later.colour,
  existing: LINE_STYLES.existing.colour,
  ordinary: '#b0307a',
  candidate: '#a9b2bf',
} as const;

export const CANVAS_FONT = '11px "Inter Variable", system-ui, sans-serif';

export interface Pen {
  /** For the legend and the tooltip. */
  label?: string;
  /** As `#rrggbb`. */
  colour: string;
  /** In pixels where there is room, and less on a crowded map. 0 hides the link. */
  width: number;
  dash?: 'dashed' | 'dotted';
  /** Background, of which a crowded map may leave out the longest. */
  faint?: boolean;
}

export interface LinkPaint {
  /** Drawn in this order, so the last is on top. */
  pens: Pen[];
  /** Per link, in the scenario's order: a place in `pens`. */
  penOf: Uint8Array | Uint16Array;
}
