/** How sites look by what becomes of them. */
import { isJunction, type Site } from '@regraft/domain';
import { COLOURS } from '../../ui/colours.ts';

export interface Dot {
  /** For the legend and the tooltip. */
  label?: string;
  /** As `#rrggbb`. */
  colour: string;
  /** Multiplies the radius that the map has room for. */
  size: number;
  form?: 'ring' | 'square';
  /** Shown even where links cover the other sites. */
  isBold?: boolean;
}

export interface SitePaint {
  /** Drawn in this order, so the last is on top. */
  dots: Dot[];
  /** Per site, in the scenario's order: a place in `dots`. */
  dotOf: Uint8Array | Uint16Array;
}

const PLAIN = '#2b3648';

const DOTS = {
  junction: { label: 'Junction', colour: '#566173', size: 0.45 },
  leftOut: { label: 'Not connected', colour: '#d6a018', size: 0.9 },
  guessed: { label: 'Placed by guess', colour: '#8a94a3', size: 1.1, form: 'ring' },
  plain: { colour: PLAIN, size: 1 },
  connected: { label: 'Connected now', colour: '#1b3a75', size: 1 },
  later: { label: 'Joins later', colour: COLOURS.add, size: 1.1, form: 'ring' },
  supplied: { label: 'Supplied', colour: '#c81e3a', size: 1.35, form: 'square', isBold: true },
} satisfies Record<string, Dot>;

const ALL: Dot[] = Object.values(DOTS);
const [JUNCTION, LEFT_OUT, GUESSED, USUAL, CONNECTED, LATER, SUPPLIED] = ALL.keys();

export function outcomePaint(sites: readonly Site[]): SitePaint {
  const usual = sites.some(({ joins }) => joins === 'never') ? CONNECTED : USUAL;
  const dotOf = Uint8Array.from(sites, (site) => {
    if (isJunction(site)) return JUNCTION;
    if (site.joins === 'never') return LEFT_OUT;
    if (site.supplied) return SUPPLIED;
    if (site.joins === 'later') return LATER;
    return site.lon === undefined ? GUESSED : usual;
  });
  return { dots: ALL, dotOf };
}
