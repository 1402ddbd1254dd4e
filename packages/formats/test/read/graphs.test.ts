import { describe, expect, it } from 'vitest';
import { GML, GRAPHML, read, refusal } from './files.ts';

describe('GML', () => {
  it('gives labels, positions, costs and parallel links', async () => {
    const { sites, links } = await read({ 'in.gml': GML });
    expect(sites).toEqual([
      { id: '1', name: 'Zürich & Genève', lon: 8.5, lat: 47.4 },
      { id: '2', name: 'B [x]', lon: 7.4, lat: 46.9, extra: { kind: 'hub' } },
    ]);
    expect(links.map(({ costNow }) => costNow)).toEqual([1.25, undefined]);
  });

  it('takes the places of a diagram as a flat drawing', async () => {
    const { scenario } = await read({ 'in.gml': 'graph [ node [ id 1 graphics [ x 10.0 y 20.0 ] ] ]' });
    expect(scenario).toMatchObject({ settings: { coordinates: 'flat' }, sites: [{ lon: 10, lat: 20 }] });
  });

  it('is refused at the line of its fault', async () => {
    expect(await refusal({ 'in.gml': GML.slice(0, -1) })).toMatch(/line 2: This \[ is never closed/);
    expect(await refusal({ 'in.gml': GML.replace('source 2', 'source 9') })).toMatch(
      /line 6, column source: There is no site "9"/,
    );
  });
});

describe('GraphML', () => {
  it('keeps ids as text, applies defaults and counts the sites without a position', async () => {
    const { sites, links, said } = await read({ 'in.graphml': GRAPHML });
    expect(sites).toEqual([{ id: '01', name: 'A', lon: 8.5, lat: 47.4 }, { id: '1' }]);
    expect(links).toEqual([
      { id: 'e', from: '01', to: '1', costNow: 2.5 },
      { id: 'L1', from: '1', to: '01', costNow: 7 },
    ]);
    expect(said).toContain('1 site ("1") without a position');
  });

  it('is told from other XML', async () => {
    expect(await refusal({ 'in.gml': '<ogr:FeatureCollection xmlns:ogr="x"/>' })).toContain(
      'Geography Markup Language',
    );
  });
});

describe('node-link JSON', () => {
  it.each([
    [
      'NetworkX',
      {
        nodes: [
          { id: 0, pos: [8.5, 47] },
          { id: 1, pos: [9, 47] },
        ],
        edges: [{ source: 0, target: 1 }],
      },
    ],
    [
      'D3',
      {
        nodes: [
          { lon: 8.5, lat: 47 },
          { lon: 9, lat: 47 },
        ],
        links: [{ source: 0, target: 1 }],
      },
    ],
    [
      'graphology',
      {
        nodes: [
          { key: '0', attributes: { x: 8.5, y: 47 } },
          { key: '1', attributes: { x: 9, y: 47 } },
        ],
        edges: [{ source: '0', target: '1' }],
      },
    ],
  ])('is read as %s writes it', async (_, graph) => {
    const { sites, links } = await read({ 'in.json': graph });
    expect([sites[0], links]).toEqual([{ id: '0', lon: 8.5, lat: 47 }, [{ id: 'L1', from: '0', to: '1' }]]);
  });

  it('takes small numbers that are no degrees as a drawing, and asks about large ones', async () => {
    const graph = (x) => ({ 'in.json': { nodes: [{ id: 0, pos: [x, 248] }], links: [] } });
    expect((await read(graph(283))).said).toContain('flat drawing');
    expect(await refusal(graph(500_000))).toContain('--crs');
  });

  it("takes Python's NaN for no value", async () => {
    expect((await read({ 'in.json': '{"nodes":[{"id":"NaN","lon":NaN,"lat":NaN}]}' })).sites).toEqual([{ id: 'NaN' }]);
  });

  it('says what it expects of other JSON', async () => {
    expect(await refusal({ 'in.json': { hello: 1 } })).toContain('holds no network');
  });
});
