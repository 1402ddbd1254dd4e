import { createScenario, priceNetwork } from '@regraft/domain';
import { frontierRows, PlanReplay, solveFrontier, solvePlan } from '@regraft/planner';
import { DOMParser } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { frontierCsv, NETWORK_FORMATS, PLAN_FORMATS, safeFileName, toCsv } from '../../src/write/index.ts';

const SCRIPT = '<script>alert(1)</script>';
const scenario = createScenario({
  name: SCRIPT,
  description: SCRIPT,
  settings: { currency: SCRIPT },
  sites: [
    { id: '@hub', name: SCRIPT, lon: 179.9, lat: -16.8 },
    { id: '+north', name: '\t=cmd\u0007', lon: -179.9, lat: -16.8 },
  ],
  links: [
    {
      id: '=1+1',
      from: '@hub',
      to: '+north',
      costNow: -5.25,
      costLow: 4,
      costHigh: 60,
      extra: { '=note': '-2+3', action: 'mine' },
    },
    { id: 'b', from: '@hub', to: '+north', costNow: 50, costLow: 4, costHigh: 6.5 },
  ],
  zones: [
    {
      id: 'z',
      name: SCRIPT,
      polygons: [
        [
          [
            [179, -17],
            [-179, -17],
            [180, -16],
          ],
        ],
      ],
      factors: { high: 2 },
    },
  ],
});
const network = priceNetwork(scenario);
const solution = solveFrontier(network);
const input = { scenario, network, plan: solvePlan(solution, { swaps: 1 }), rows: frontierRows(solution) };
const written = async (format, change = {}) =>
  new TextDecoder().decode(await PLAN_FORMATS[format].write({ ...input, ...change }));

test.each([
  ['csv', ',', '-5.25'],
  ['csv-semicolon', ';', '-5,25'],
])('in %s no text can run as a formula, and a negative cost stays a number', async (format, delimiter, cost) => {
  const [row] = Papa.parse(await written(format), { delimiter, header: true }).data;
  expect(row).toMatchObject({
    id: "'=1+1",
    from: "'@hub",
    to: "'+north",
    to_name: "'\t=cmd\u0007",
    "'=note": "'-2+3",
    cost_now: cost,
    plan_cost: cost,
  });
  expect(row).toMatchObject({ action: 'drop_later', own_action: 'mine', wkt: 'LINESTRING (179.9 -16.8, 180.1 -16.8)' });
});

test('numbers are written without exponents, and the frontier with its savings', () => {
  expect(toCsv([[1e-7, 1e21, undefined, 'a;=b']])).toBe('\uFEFF0.0000001,1000000000000000000000,,"a;=b"\r\n');
  expect(frontierCsv(input.rows, 'semicolon')).toBe('\uFEFFswaps;total;saving\r\n0;54,75;0\r\n1;1,25;53,5\r\n');
});

test('the workbook has its sheets, with text as text and costs as numbers', async () => {
  const bytes = await PLAN_FORMATS.xlsx.write(input);
  const sheets = Object.fromEntries((await readExcelFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
  expect(Object.keys(sheets)).toEqual(['Summary', 'Plan', 'Swaps', 'Frontier', 'Sites']);
  expect([sheets.Plan[1][1], sheets.Plan[1][8]]).toEqual(['=1+1', -5.25]);
  expect(sheets.Frontier[2]).toEqual([1, 1.25, 53.5]);
  for (const part of Object.values(unzipSync(bytes))) expect(strFromU8(part)).not.toMatch(/<f[ >]/);
});

test('GeoJSON has a line for each row, cut at the antimeridian', async () => {
  const { features } = JSON.parse(await written('geojson'));
  expect(features.map(({ properties }) => [properties.id, properties.action, properties.plan_cost])).toEqual([
    ['=1+1', 'drop_later', -5.25],
    ['b', 'add_later', 6.5],
  ]);
  expect(features[0].geometry).toEqual({
    type: 'MultiLineString',
    coordinates: [
      [
        [179.9, -16.8],
        [180, -16.8],
      ],
      [
        [-180, -16.8],
        [-179.9, -16.8],
      ],
    ],
  });
});

test("a network's GeoJSON cuts zones at the antimeridian, and winds outer rings anticlockwise and holes clockwise", async () => {
  const ring = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));
  const clockwiseFork = ring('178 0, 178 3, -179 3, -179 2, 179 2, 179 1, -179 1, -179 0');
  const framed = [ring('0 0, 0 4, 4 4, 4 0'), ring('1 1, 2 1, 2 2, 1 2')];
  const zones = [{ id: 'z', polygons: [[clockwiseFork], framed], factors: {} }];
  const { features } = JSON.parse(
    new TextDecoder().decode(await NETWORK_FORMATS.geojson.write({ ...scenario, zones })),
  );
  const area = (points) =>
    points.slice(1).reduce((sum, [x, y], i) => sum + (points[i][0] * y - x * points[i][1]) / 2, 0);
  const { coordinates } = features.at(-1).geometry;
  expect(coordinates.map((rings) => rings.map(area))).toEqual([[5], [1], [1], [16, -1]]);
  expect(Math.max(...coordinates.flat(2).map(([lon]) => Math.abs(lon)))).toBe(180);
  expect(features.filter(({ geometry }) => geometry.type === 'MultiLineString')).toHaveLength(2);
});

test('KML is well formed, and no balloon renders markup', async () => {
  const kml = new DOMParser().parseFromString(await written('kml'), 'text/xml');
  expect(['LineString', 'Point', 'script'].map((tag) => kml.getElementsByTagName(tag).length)).toEqual([2, 2, 0]);
  expect(kml.getElementsByTagName('name')[0].textContent).toBe(SCRIPT);
  expect(kml.getElementsByTagName('description')[0].textContent).toContain('from_name: &lt;script&gt;');
});

test('the report holds the map, the chart, the assumptions and the swaps, and loads and runs nothing', async () => {
  const html = await written('html');
  for (const part of [
    'Map of the plan',
    'Total against swaps',
    'high × 2',
    '(=1+1)',
    'Proven optimal',
    '&lt;script&gt;',
  ])
    expect(html).toContain(part);
  expect(html).not.toMatch(/<script|src=|href=|url\(|NaN/);
});

test('the report has a date, the saving against the ordinary plan and a bill that adds up', async () => {
  const text = (await written('html', { tables: { Futures: [['name'], ['flood']] } }))
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');
  expect(text).toContain(`${new Date().getFullYear()}`);
  expect(text).toMatch(
    /Build now 1 21\.32 -5\.25 .*Add later 1 21\.32 0\.00 Retire later 1 21\.32 0\.00 In use later 1 21\.32 6\.50 Total 1\.25/,
  );
  expect(text).toContain('ordinary plan 54.75 Saved by building differently now 0.00 Saved by swapping later 53.50');
  expect(text).toContain('adds 1 link later at no cost');
  expect(text).toContain('Futures name flood');
});

test('a cell that is too long for Excel is announced: whole in CSV, cut and marked in a workbook', async () => {
  const links = scenario.links.map((link) => ({
    ...link,
    extra: { note: 'x'.repeat(link.id === 'b' ? 32_768 : 32_767) },
  }));
  const write = async (format) => {
    const warnings = [];
    const bytes = await PLAN_FORMATS[format].write({ ...input, scenario: { ...scenario, links } }, (warning) =>
      warnings.push(warning),
    );
    expect(warnings[0].message).toMatch(/In 1 row .* 32,767 .*row 3, column note/);
    return Buffer.from(bytes);
  };
  expect(String(await write('csv'))).toContain(links[1].extra.note);
  const [
    ,
    {
      data: [header, ...rows],
    },
  ] = await readExcelFile(await write('xlsx'));
  const notes = rows.map((row) => row[header.indexOf('note')]);
  expect(notes.map((note) => [note.length, note.startsWith('[Cut short: 32,768')])).toEqual([
    [32_767, false],
    [32_767, true],
  ]);
});

test('a plan without a certificate is not called proven', async () => {
  expect(await written('html', { plan: new PlanReplay(solution).at(1) })).toContain('Not proven optimal');
});

test('a file name keeps letters and digits only', () => {
  expect([safeFileName('../Thiès: "plan"\r\n2', 'csv'), safeFileName('///', 'kml')]).toEqual([
    'Thiès-plan-2.csv',
    'regraft.kml',
  ]);
});
