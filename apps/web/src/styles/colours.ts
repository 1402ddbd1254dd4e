/** The colours of tokens.css, for canvases. */
export const COLOURS = {
  ink: '#1b2330',
  inkSoft: '#566173',
  line: '#e0e4ea',
  accent: '#1f5fd1',
  keep: '#1f5fd1',
  drop: '#d9640a',
  add: '#12904a',
  existing: '#6b7482',
  candidate: '#a9b2bf',
} as const;

export const CANVAS_FONT = '11px "Inter Variable", system-ui, sans-serif';
