/** Routing: a real district, and a made-up province of a million road points. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  applyEdit,
  COMMAND_LIMITS,
  createScenario,
  type Position,
  packRoads,
  priceNetwork,
  type RoadLine,
  type Scenario,
  type Zone,
} from '@regraft/domain';
import { readNetwork } from '@regraft/formats/read';
import { solveFrontier, solvePlan } from '@regraft/planner';
import { paidTwiceKm, type RouteOptions, routeLinks } from '@regraft/planner/routes';
import { medianTime, peakMegabytes, runApart } from '../measure.ts';
import { seededRandom } from '../random.ts';
import { report } from '../report.ts';

const SETTINGS = { money: { build: 25_000, upkeep: { low: 2, high: 4 }, discount: 8, laterYear: 5, years: 30 } };

async function measure(label: string, scenario: Scenario, options: RouteOptions, seconds: number): Promise<Scenario> {
  let routed = scenario;
  const route = (): void => {
    routed = applyEdit(scenario, routeLinks(scenario, options).edit).scenario;
  };
  report(`${label}: routed`, (await medianTime(route, { runs: 1, warmUps: 0 })) / 1000, 's', { atMost: seconds });
  report(`${label}: candidate links`, routed.links.length, '');
  const { now } = solvePlan(solveFrontier(priceNetwork(routed), 'worst'), { swaps: 0 });
  const built = [...now.keys()].filter((link) => now[link]);
  report(`${label}: paid twice`, paidTwiceKm(routed, built), 'km');
  return routed;
}

async function district(): Promise<void> {
  const folder = join(process.env.REGRAFT_SHARED ?? '', 'data/gisele');
  if (!existsSync(folder)) {
    console.log('  The district is skipped: REGRAFT_SHARED does not name the folder that holds it.');
    return;
  }
  const names = ['Namajavira-Mozambique-32737-1000.csv', 'Roads.shp', 'Roads.dbf', 'Roads.prj', 'Roads.cpg'];
  const { scenario } = await readNetwork(
    names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) })),
    { crs: 'EPSG:32737', limits: COMMAND_LIMITS, files: { 'Roads.shp': { use: 'roads' } } },
  );
  const priced = { ...scenario, settings: { ...scenario.settings, ...SETTINGS } };
  await measure('2,667 sites, 3,332 roads', priced, {}, 5);
  await measure('2,667 sites, 3,332 roads, never off them', priced, { offRoad: 'never' }, 5);
}

/** Crossings about 500 m apart, a fifth of the roads between them missing, and the rest winding. */
function* provinceRoads(side: number): Generator<RoadLine> {
  const random = seededRandom(1);
  const crossings = Array.from({ length: side * side }, (_, i): Position => {
    return [30 + 0.0045 * ((i % side) + random(-0.3, 0.3)), 0.0045 * (Math.floor(i / side) + random(-0.3, 0.3))];
  });
  for (const [i, start] of crossings.entries()) {
    for (const end of [(i + 1) % side > 0 && crossings[i + 1], crossings[i + side]]) {
      if (!end || random() < 0.2) continue;
      const along = (axis: number, share: number): number =>
        start[axis] + share * (end[axis] - start[axis]) + random(-1e-4, 1e-4);
      const bends = Array.from({ length: 9 }, (_, k): Position => [along(0, (k + 1) / 10), along(1, (k + 1) / 10)]);
      yield { points: [start, ...bends, end], roadClass: i % 7 === 0 ? 'primary' : 'track' };
    }
  }
}

async function province(): Promise<void> {
  const side = 240;
  const random = seededRandom(2);
  const place = (): Position => [30 + random(0, 0.0045 * side), random(0, 0.0045 * side)];
  const sites = Array.from({ length: 20_000 }, (_, i) => {
    const [lon, lat] = place();
    return { id: `S${i}`, lon, lat };
  });
  const zones = Array.from({ length: 50 }, (_, i): Zone => {
    const [[x, y], radius] = [place(), random(0.005, 0.03)];
    const ring = Array.from(
      { length: 24 },
      (_, k): Position => [x + radius * Math.cos(k * 0.26), y + radius * Math.sin(k * 0.26)],
    );
    return { id: `Z${i}`, polygons: [[ring]], factors: { upkeep: 4 } };
  });
  const scenario = createScenario({
    settings: SETTINGS,
    sites,
    zones,
    roads: packRoads(provinceRoads(side), 'geographic'),
  });
  const routed = await measure('20,000 sites, a million road points, 50 zones', scenario, {}, 60);
  report('Peak memory', peakMegabytes(), 'MB', { atMost: 2000 });
  report('The roads as stored', JSON.stringify(routed.roads).length / 1e6, 'MB');
  const rename = { sites: { update: [{ ...sites[0], name: 'Renamed' }] } };
  report('An edit of a site', await medianTime(() => applyEdit(routed, rename)), 'ms');
}

export async function run(): Promise<void> {
  await runApart([district, province]);
}
