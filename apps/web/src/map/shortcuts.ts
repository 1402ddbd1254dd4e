import { TOOLS } from './tools/index.ts';

export const MAP_SHORTCUTS: { keys: string; action: string }[] = [
  ...Object.values(TOOLS).map(({ key, label }) => ({ keys: key, action: label })),
  { keys: 'F', action: 'Zoom to the selection, or to the whole network' },
  { keys: 'Shift+drag', action: 'Select a box' },
  { keys: 'Shift+click', action: 'Add to the selection; when linking, carry on from that site' },
  { keys: 'Alt+click', action: 'Draw without snapping to a site or an existing line' },
  { keys: 'Ctrl+A', action: 'Select all sites and links' },
  { keys: 'Enter', action: 'Finish the zone or link' },
  { keys: 'Delete', action: 'Delete the selection, or the last point drawn' },
  { keys: 'Esc', action: 'Stop drawing, or clear the selection' },
];
