/** A planner's own files: places without links, and zones with detailed outlines. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Random, seededRandom } from './random.ts';

const ZONES = 40;
const CORNERS = 2000;

/** 25,000 a km to build, 2 to 4% of that a year in upkeep, a change in year 5 of 30, all discounted at 8%. */
export const RATES = { now: 26_996, low: 3633, high: 7265, add: 17_015, drop: 1000 };

/** A ragged blob. Together they cover about half of the square, and some overlap. */
function outline(random: Random, side: number): number[][] {
  const [x, y, radius] = [random(0, side), random(0, side), side * random(0.04, 0.11)];
  const waves = [2, 3, 7, 19, 53, 211].map((turns) => ({ turns, phase: random(0, 2 * Math.PI) }));
  const ring = Array.from({ length: CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CORNERS;
    const ripple = waves.reduce((sum, { turns, phase }) => sum + Math.sin(turns * angle + phase) / (turns + 3), 0);
    const reach = radius * (1 + ripple);
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)].map((degrees) => Number(degrees.toFixed(6)));
  });
  return [...ring, ring[0]];
}

/** Sites are about a kilometre apart. Flood plains and hard ground take turns. Returns the paths of the two files. */
export function writeStudy(siteCount: number, folder: string): [sites: string, zones: string] {
  const random = seededRandom(1);
  const side = Math.sqrt(siteCount) / 111;
  const site = (_: unknown, i: number): string =>
    `s${i},Village ${i},${random(0, side).toFixed(6)},${random(0, side).toFixed(6)}\n`;
  const features = Array.from({ length: ZONES }, (_, i) => ({
    type: 'Feature',
    properties: { name: `Zone ${i}`, ...(i % 2 ? { factor_now: 1.6, factor_add: 1.6 } : { factor_high: 4 }) },
    geometry: { type: 'Polygon', coordinates: [outline(random, side)] },
  }));
  const files = { sites: join(folder, 'places.csv'), zones: join(folder, 'zones.geojson') };
  writeFileSync(files.sites, `id,name,lon,lat\n${Array.from({ length: siteCount }, site).join('')}`);
  writeFileSync(files.zones, JSON.stringify({ type: 'FeatureCollection', features }));
  return [files.sites, files.zones];
}

/** The command's arguments for a study's plan. */
export function solveStudy([sites, zones]: string[]): string[] {
  const rates = Object.entries(RATES).flatMap(([kind, rate]) => [`--rate-${kind}`, String(rate)]);
  return ['solve', sites, '--zones', zones, ...rates, '--swaps', '100'];
}
