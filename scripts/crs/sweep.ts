/**
 * Reads three places in every EPSG system, once by its code and once by its Esri `.prj`, and compares them with GDAL.
 * Needs Debian's python3-gdal. To run again without GDAL, give the saved output of gdal-cases.py. `--list` names the systems.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { pathLengthKm } from '@regraft/domain';
import { examineFiles } from '@regraft/formats/read';

interface Case {
  code: number;
  name: string;
  prj: string | null;
  places: [x: number, y: number, lon: number, lat: number][];
}

const OUTCOMES = ['within 10 m', 'within 10 m, warned', 'over 10 m, warned', 'over 10 m, silent', 'refused'] as const;

async function judge(crs: string, { places }: Case): Promise<[outcome: (typeof OUTCOMES)[number], detail: string]> {
  const layer = { type: 'MultiPoint', coordinates: places, crs: { type: 'name', properties: { name: crs } } };
  const { result, issues } = await examineFiles([{ name: 'in.json', bytes: Buffer.from(JSON.stringify(layer)) }]);
  if (!result) return ['refused', issues[0].message];
  const gaps = result.scenario.sites.map(({ lon = 0, lat = 0 }, i) =>
    pathLengthKm(
      [
        [lon, lat],
        [places[i][2], places[i][3]],
      ],
      'geographic',
    ),
  );
  const metres = 1000 * Math.max(...gaps);
  const warning = result.warnings.find(({ code }) => code === 'crs' || code === 'datum');
  const detail = `${Math.round(metres)} m ${warning?.message ?? ''}`;
  if (metres <= 10) return [warning ? 'within 10 m, warned' : 'within 10 m', detail];
  return [warning ? 'over 10 m, warned' : 'over 10 m, silent', detail];
}

const saved = process.argv.slice(2).find((argument) => argument !== '--list');
const generator = fileURLToPath(new URL('gdal-cases.py', import.meta.url));
const lines = saved ? readFileSync(saved) : execFileSync('/usr/bin/python3', [generator], { maxBuffer: 1 << 28 });
const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, { code: 0, prj: 0 }]));
for (const line of lines.toString().trim().split('\n')) {
  const known: Case = JSON.parse(line);
  for (const way of known.prj ? (['code', 'prj'] as const) : (['code'] as const)) {
    const [outcome, detail] = await judge(way === 'prj' ? String(known.prj) : `EPSG:${known.code}`, known);
    counts[outcome][way]++;
    if (outcome !== 'within 10 m' && process.argv.includes('--list'))
      console.log([outcome, way, known.code, known.name, detail].join('\t'));
  }
}
console.table(counts);
