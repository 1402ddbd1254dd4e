import fine from 'world-atlas/countries-10m.json?url';
import medium from 'world-atlas/countries-50m.json?url';
import coarse from 'world-atlas/countries-110m.json?url';
import { placesInside } from '../draw/labels.ts';
import { FONT, traceArea } from '../draw/trace.ts';
import { type Frame, toScreen } from '../geometry/frame.ts';
import { siteNear } from '../geometry/pick.ts';
import { project } from '../geometry/projection.ts';
import type { Visible } from '../geometry/visible.ts';
import type { Country } from './countries.ts';

const TINTS = { sea: '#d9e7f1', land: '#f7f6f1', border: '#c3c6c6', grid: '#5b708514', name: '#8d949b' };

interface Level {
  url: string;
  fromZoom: number;
  loading?: Promise<Country[] | undefined>;
  countries?: Country[];
}

const LEVELS: Level[] = [
  { url: fine, fromZoom: 6.5 },
  { url: medium, fromZoom: 3 },
  { url: coarse, fromZoom: -Infinity },
];

function countriesAt(level: Level): Promise<Country[] | undefined> {
  level.loading ??= new Promise((resolve) => {
    const worker = new Worker(new URL('./atlas-worker.ts', import.meta.url), { type: 'module' });
    worker.postMessage(new URL(level.url, location.href).href);
    worker.onmessage = ({ data }: MessageEvent<Country[] | undefined>): void => {
      level.countries = data;
      worker.terminate();
      resolve(data);
    };
  });
  return level.loading;
}

/** Every country, at middling detail. */
export async function loadCountries(): Promise<Country[]> {
  return (await countriesAt(LEVELS[1])) ?? [];
}

/** Draws the best outlines at hand, and calls `onBetter` once those that suit the zoom have arrived. */
export function drawOutlines(
  context: CanvasRenderingContext2D,
  frame: Frame,
  visible: Visible,
  onBetter: () => void,
): void {
  const suited = LEVELS.filter(({ fromZoom }) => Math.log2(frame.scale) >= fromZoom);
  // The finest level takes a while, so an empty map first gets the one after it.
  const isBare = !suited.some((level) => level.countries);
  const wanted = suited[isBare && suited.length === LEVELS.length ? 1 : 0];
  if (!wanted.countries) void countriesAt(wanted).then((loaded) => loaded && onBetter());
  const countries = [...suited, ...LEVELS.toReversed()].find((level) => level.countries)?.countries;
  if (!countries) return;
  context.fillStyle = TINTS.sea;
  context.fillRect(0, 0, frame.width, frame.height);
  context.fillStyle = TINTS.land;
  context.strokeStyle = TINTS.border;
  for (const { areas } of countries) {
    context.beginPath();
    for (const area of areas) traceArea(context, frame, area);
    context.fill('evenodd');
    context.stroke();
  }
  drawGraticule(context, frame);
  drawNames(context, frame, visible, countries);
}

/** Far from any border, these lines are all that shows the map to move. */
function drawGraticule(context: CanvasRenderingContext2D, frame: Frame): void {
  const { projection, view, scale } = frame;
  const pixelsPerDegree = (scale * projection.worldWidth) / 360;
  const steps = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
  const step = steps.find((degrees) => degrees * pixelsPerDegree >= 110) ?? 30;
  const west = (view.left / projection.worldWidth - 0.5) * 360;
  const [, south] = projection.positionAt({ x: 0, y: view.bottom });
  const [, north] = projection.positionAt({ x: 0, y: view.top });
  context.fillStyle = TINTS.grid;
  for (let lon = Math.ceil(west / step) * step; projection.x(lon) < view.right; lon += step) {
    context.fillRect(Math.round(toScreen(frame, project(projection, [lon, 0])).x), 0, 1, frame.height);
  }
  for (let lat = Math.ceil(south / step) * step; lat < north; lat += step) {
    context.fillRect(0, Math.round(toScreen(frame, project(projection, [0, lat])).y), frame.width, 1);
  }
}

/** Only where no site is in the way. */
function drawNames(context: CanvasRenderingContext2D, frame: Frame, visible: Visible, countries: Country[]): void {
  context.font = `500 11px ${FONT}`;
  context.letterSpacing = '1.5px';
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillStyle = TINTS.name;
  for (const { name, areas } of countries) {
    const width = 9.5 * name.length + 12;
    const place = placesInside(frame, areas[0], width).find(
      (middle) => middle.y > 16 && middle.y < frame.height - 16 && siteNear(visible, middle, width / 2) === undefined,
    );
    if (place) context.fillText(name.toUpperCase(), place.x, place.y);
  }
}
