import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { GPX, geojson, KML, line, partsOf, read, refusal } from './files.ts';

describe('KML', () => {
  const withBalloon = (html: string) => ({
    'in.kml': `<kml><Placemark><name>m</name><description>${html}</description><LineString><coordinates>8,47 9,47</coordinates></LineString></Placemark></kml>`,
  });

  it.each([
    '<![CDATA[<table><tr bgcolor="#999"><td>m</td></tr><tr><td><table><TR><TD>Cost now</TD><TD>1&nbsp;250</TD></TR><tr><td>owner</td><td>A &amp; B</td></tr><tr><td>existing</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>]]>',
    '<![CDATA[<table><tr><th>Field Name</th><th>Field Value</th></tr><tr><th>cost_now:</th><td><b>1250</b><tr><th>owner<td>A & B</table>]]>',
    '<table><tr><th>cost_now</th><th>owner</th></tr><tr><td>1250</td><td>A &amp; B</td></tr></table>',
  ])('gives the attributes in the table of a description: %#', async (html) => {
    const { links } = await read(withBalloon(html));
    expect(links).toEqual([{ id: 'm', from: 'N1', to: 'N2', costNow: 1250, extra: { owner: 'A & B' } }]);
  });

  it('keeps any other description as it is', async () => {
    expect((await read(withBalloon('by the &lt;b&gt;river'))).links[0].extra).toEqual({
      description: 'by the <b>river',
    });
  });

  it('keeps the words around a table', async () => {
    const { links } = await read(withBalloon('<![CDATA[Surveyed <table><tr><td>cost_now<td>5</table> in May]]>'));
    expect(links[0]).toMatchObject({ costNow: 5, extra: { description: 'Surveyed in May' } });
  });

  it('is the same under any prefix', async () => {
    const prefixed = KML.replace(/<(\/?)(?=\w)/g, '<$1ns2:').replace('xmlns=', 'xmlns:ns2=');
    expect((await read({ 'in.kml': prefixed })).scenario).toEqual((await read({ 'in.kml': KML })).scenario);
  });
});

describe('what NetworkX writes', () => {
  const graphml = (...edges: string[]) => ({
    'in.graphml': `<graphml><graph>${edges.map(([id, a, b]) => `<edge id="${id}" source="${a}" target="${b}"/>`).join('')}</graph></graphml>`,
  });

  it('may repeat the ids of edges between other nodes', async () => {
    const { links } = await read(graphml('0ab', '1ab', '0bc'));
    expect(links.map(({ id, extra }) => id + extra.key)).toEqual(['L10', 'L21', 'L30']);
    expect(await refusal(graphml('0ab', '0ab'))).toContain('already used');
  });

  it('has NAN for no value, and an infinite cost is a fault', async () => {
    const gml = (cost: string) => ({
      'in.gml': `graph [ multigraph 1 edge [ source 0 target 1 key 0 cost_now ${cost} ] ]`,
    });
    expect((await read(gml('NAN'))).links[0]).not.toHaveProperty('costNow');
    expect(await refusal(gml('+INF'))).toContain('"+INF" is not a number');
    expect(await refusal({ 'in.json': '{"links": [{"source": 0, "target": 1, "cost_now": Infinity}]}' })).toContain(
      '"Infinity" is not',
    );
  });
});

describe('lines that share an inner point', () => {
  const streets = geojson(line([1, 1, 2, 2, 3, 1]), line([1, 3, 2, 2, 2.5, 2.5, 3, 3]), line([1, 2.8, 3, 2.8]));

  it('are joined there if lines are split, unlike those that only cross', async () => {
    const { scenario } = await read(streets, { splitLines: true });
    expect([scenario.sites.length, scenario.links.length, partsOf(scenario)]).toEqual([7, 5, 2]);
    expect((await read(streets)).said).toContain('In 1 place, lines share a point in their middle');
  });

  it('are not cut along a stretch that they share', async () => {
    const twice = geojson(...[0, 1].map((side) => line([0, side, 1, 0.5, 2, 0.6, 3, 0.5, 4, side])));
    expect((await read(twice, { splitLines: true })).links).toHaveLength(6);
  });
});

it('a routed link that was reshaped in a GIS counts as off the roads', async () => {
  const { links, said } = await read(geojson(line([1, 1, 2, 2], { along: '[[2,"track"]]', made_by: 'routing' })));
  expect(links).toEqual([{ id: 'L1', from: 'N1', to: 'N2' }]);
  expect(said).toContain('1 link ("L1") reshaped since routing');
});

it('a list of links that we wrote keeps two sites at one position apart', async () => {
  const { sites } = await read(geojson(line([1, 1, 1, 1], { from: 'old', to: 'new', plan_cost: 5 })));
  expect(sites.map(({ id }) => id)).toEqual(['old', 'new']);
});

describe('GPX', () => {
  it('gives waypoints as sites, and routes and tracks as links', async () => {
    const { sites, links } = await read({ 'survey.gpx': GPX });
    expect(sites.slice(0, 2)).toEqual([
      { id: 'Pole 1', name: 'Pole 1', lon: 8.5, lat: 47, extra: { ele: '412' } },
      { id: '002', name: '002', lon: 8.6, lat: 47 },
    ]);
    expect(links).toEqual([
      { id: 'planned', from: 'Pole 1', to: '002', costNow: 40 },
      {
        id: 'walked',
        from: '002',
        to: 'N1',
        bends: [
          [8.61, 47.01],
          [8.62, 47.01],
        ],
      },
    ]);
  });

  it('names the waypoint that has no position', async () => {
    expect(await refusal({ 'survey.gpx': GPX.replace('lon="8.6"', '') })).toMatch(/line 3: Waypoint 2: .*not a pair/);
  });
});

it.each([
  ['DXF', '999\r\nby a CAD\r\n  0\r\nSECTION\r\n  2\r\nENTITIES\r\n'],
  ['DWG', 'AC1032\0\0\0'],
  ['MapInfo', 'Version 300\nCharset "Neutral"\nDelimiter ","\n'],
  ['FlatGeobuf', 'fgb\x03fgb\0'],
  ['Parquet', 'PAR1\x15\x04'],
  ['gzip', '\x1f\x8b\x08\0'],
  ['7z', "7z\xbc\xaf'\x1c"],
  ['EPANET', '; a town\n[TITLE]\nNet 1\n[JUNCTIONS]\n'],
  ['MATPOWER', 'function mpc = case9\n'],
  ['Graphviz', 'graph G {\n a -- b\n}'],
  ['web page', '<!DOCTYPE html><html><body><br></body></html>'],
  ['GEXF', '<gexf version="1.3"/>'],
  ['TopoJSON', '{"type": "Topology", "objects": {}}'],
  ['pandapower', '{"_module": "pandapower.auxiliary", "_class": "pandapowerNet"}'],
  ['file geodatabase', Buffer.from(zipSync({ 'net.gdb/a00000001.gdbtable': new Uint8Array(9) })).toString('latin1')],
])('%s is refused by its name, with the way out', async (name, content) => {
  expect(await refusal({ in: Buffer.from(content, 'latin1') })).toMatch(
    new RegExp(`This is .*${name}.*does not read\\. \\w+ .+`),
  );
});
