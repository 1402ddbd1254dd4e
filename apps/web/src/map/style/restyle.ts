/** Lays the planner's own choice of colours, sizes and rows over the usual look of sites and links. */
import type { Layers } from '../../state/map-style.ts';
import type { LinkPaint, Pen } from '../paint.ts';
import type { Classes } from './classes.ts';
import type { Dot, SitePaint } from './dots.ts';

/** For the sites, or for the links. */
export interface Styling {
  colour?: Classes;
  size?: Classes;
  /** Per item, 1 if it stays bright. */
  bright?: Uint8Array;
}

/** Light to dark, and in order without colour too. */
const RAMP = ['#e8c32e', '#5ec962', '#21918c', '#3b528b', '#440154'];
/** Okabe and Ito's, which stay apart for the colour-blind. */
const DISTINCT = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#8c6d1f', '#222222'];
const SIZES = [0.75, 1.05, 1.4, 1.85, 2.4];
const NO_VALUE = '#b4bcc8';
const DIMMED = '#d3d8df';

/** The step of a scale that a class takes, with the classes spread over all of it. */
function stepOf<T>(scale: T[], { labels }: Classes, place: number): T {
  return scale[labels.length > 1 ? Math.round((place * (scale.length - 1)) / (labels.length - 1)) : 1];
}

export function colourOf(classes: Classes, place: number): string {
  if (place === classes.labels.length) return NO_VALUE;
  return classes.isOrdered ? stepOf(RAMP, classes, place) : DISTINCT[place];
}

/** What has no value keeps the size that it has. */
export function sizeOf(classes: Classes, place: number): number {
  return place === classes.labels.length ? 1 : stepOf(SIZES, classes, place);
}

interface Variant {
  colour?: string;
  size: number;
  isDimmed: boolean;
}

/** A look for each mix of usual look and classes that occurs: the dimmed ones first, and the larger under the smaller. */
function vary<Look>(
  usual: Look[],
  usualOf: ArrayLike<number>,
  { colour, size, bright }: Styling,
  make: (look: Look, variant: Variant) => Look,
): [Look[], Uint16Array] {
  const [colours, sizes] = [colour, size].map((classes) => (classes?.labels.length ?? 0) + 1);
  const keys = new Uint16Array(usualOf.length);
  for (let i = 0; i < keys.length; i++) {
    const bySize = sizes - 1 - (size?.classOf[i] ?? 0);
    keys[i] =
      bright?.[i] === 0
        ? usualOf[i]
        : usual.length + (usualOf[i] * sizes + bySize) * colours + (colour?.classOf[i] ?? 0);
  }
  const placeOf = new Int16Array(usual.length * (1 + sizes * colours)).fill(-1);
  for (const key of keys) placeOf[key] = 0;
  const looks: Look[] = [];
  for (const [key, mark] of placeOf.entries()) {
    if (mark < 0) continue;
    const mix = key - usual.length;
    const look =
      mix < 0
        ? make(usual[key], { colour: DIMMED, size: 0.8, isDimmed: true })
        : make(usual[Math.floor(mix / colours / sizes)], {
            colour: colour && colourOf(colour, mix % colours),
            size: size ? sizeOf(size, sizes - 1 - (Math.floor(mix / colours) % sizes)) : 1,
            isDimmed: false,
          });
    placeOf[key] = looks.push(look) - 1;
  }
  return [looks, keys.map((key) => placeOf[key])];
}

function isPlain({ colour, size, bright }: Styling): boolean {
  return !colour && !size && !bright;
}

export function restyleSites(paint: SitePaint, styling: Styling): SitePaint {
  if (isPlain(styling)) return paint;
  const [dots, dotOf] = vary<Dot>(paint.dots, paint.dotOf, styling, (dot, { colour = dot.colour, size, isDimmed }) => ({
    ...dot,
    colour,
    size: dot.form === 'square' ? dot.size : dot.size * size,
    isBold: !isDimmed,
  }));
  return { dots, dotOf };
}

export function restyleLinks(paint: LinkPaint, styling: Styling, { unusedLinks }: Layers): LinkPaint {
  const shown = unusedLinks ? paint.pens : paint.pens.map((pen) => (pen.faint ? { ...pen, width: 0 } : pen));
  if (isPlain(styling)) return unusedLinks ? paint : { ...paint, pens: shown };
  const [pens, penOf] = vary<Pen>(shown, paint.penOf, styling, (pen, { colour = pen.colour, size, isDimmed }) => {
    // What a filter asks for must not be left out as background.
    const isSought = styling.bright !== undefined && !isDimmed;
    const width = isSought && pen.faint && pen.width > 0 ? Math.max(pen.width, 2) : pen.width;
    return { ...pen, colour, width: width * size, faint: pen.faint && !isSought };
  });
  return { pens, penOf };
}
