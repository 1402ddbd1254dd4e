/** Tables that mean something other than they seem to. */
import { describe, expect, it } from 'vitest';
import { geojson, line, partsOf, point, read, refusal } from './files.ts';

const idsOf = async (files, options?) => (await read(files, options)).sites.map(({ id }) => id);

describe('a row of sums', () => {
  it.each([
    'name,lon,lat\na,36.8,-1.3\nb,36.9,-1.2\nZote,73.7,-2.5',
    'name;lon;lat;homes\na;8,1;47;1.200\nb;8,2;47;350\nKõik kokku;;;1.550',
    'name,lon,lat,homes\na,8.1,47,12\nb,8.2,47,30\nИтого,8.15,47,42',
    'from,to,cost\na,b,$10.50\nb,a,$4\nAlles samen,,$14.50',
    'from,to,cost\na,b,10\nb,a,4\n,,14',
  ])('is left out, whatever it is called: %j', async (text) => {
    const { sites, said } = await read(text);
    expect(sites.map(({ id }) => id)).toEqual(['a', 'b']);
    expect(said).toMatch(/Skipped 1 row \(line 4/);
  });

  it('is found under a table of many pieces', async () => {
    const rows = Array.from({ length: 12_000 }, (_, i) => `site ${i},8.25,47.5`);
    expect(await idsOf(`name,lon,lat\n${rows.join('\n')}\nAll,99000,570000`)).toHaveLength(12_000);
  });

  it('is not a row whose numbers add up by chance', async () => {
    expect((await read('from,to,cost\na,b,1\nb,c,2\na,c,3')).links).toHaveLength(3);
    expect(
      (await read('from,to,cost,wkt\na,b,1,"LINESTRING(1 1,2 2)"\nb,c,2,"LINESTRING(2 2,3 1)"\na,c,3,')).links,
    ).toHaveLength(3);
    expect(await idsOf('id,lon,lat\n1,8,47\n2,9,47\n3,,')).toHaveLength(3);
    expect(await idsOf('id,name,lon,lat\nBanjul,,-16.6,13.5\nSoma,,-15.5,13.4')).toHaveLength(2);
    expect(await idsOf('id,x,y\na,10,10\nb,10,10\nc,20,20', { flat: true })).toHaveLength(3);
    expect(await idsOf('id,lon,lat\na,0.1,0.1\nb,0.2,0.2\nc,0.3,0.3')).toHaveLength(3);
  });
});

describe('the ends of links', () => {
  it('that differ only in a closing .0 are pointed out, or matched to the table of sites', async () => {
    expect((await read('from,to\n10,11.0\n11,12')).said).toContain('"11" and "11.0"');
    const { links, said } = await read({ 's.csv': 'id,lon,lat\n10,8,47\n11,9,47', 'l.csv': 'from,to\n10,11.0' });
    expect(links[0].to).toBe('11');
    expect(said).toContain('"11.0" as "11"');
    expect((await read('from,to\n1.10,1.1\n007,7')).said).toBe('');
  });

  it.each(['MILL', 'Mill.', 'Ｍｉｌｌ'])(
    'that may be a slip, such as %s, get a warning unless a table lists both',
    async (slip) => {
      const links = `from,to\nMill,Farm\nFarm,${slip}`;
      expect((await read(links)).said).toContain(`("Mill" and "${slip}") of ids that may be one site`);
      const listed = await read({ 's.csv': `id,lon,lat\nMill,8,47\nFarm,8.1,47\n${slip},8.2,47`, 'l.csv': links });
      expect(listed.said).toBe('');
    },
  );

  it('that only look the same are treated alike', async () => {
    const [whole, inPieces] = ['Thiès Sud', 'Thie\u0300s\u00a0Sud'];
    expect((await read(`from,to\n${whole},B\nB,${inPieces}`)).said).toContain('may be one site');
    const { links } = await read({ 's.csv': `id,lon,lat\n${inPieces},8,47\nB,9,47`, 'l.csv': `from,to\n${whole},B` });
    expect(links[0].from).toBe(inPieces);
  });

  it('may name the file of their site, and its id or its row', async () => {
    const { links, scenario } = await read({
      'net/plants.csv': 'id,lon,lat\n7,8,47',
      'net/homes.csv': 'lon,lat\n8.1,47\n8.2,47',
      'net/pipes.csv': 'from,to\nplants:7,homes:1\nhomes:1,homes:0',
    });
    expect(scenario.sites.find(({ id }) => id === links[0].to).lon).toBe(8.2);
    expect([scenario.sites.length, partsOf(scenario)]).toEqual([3, 1]);
    expect(await idsOf({ 'bus.csv': 'id,lon,lat\nbus-1,8,47\n1,9,47', 'l.csv': 'from,to\nbus-1,1' })).toEqual([
      'bus-1',
      '1',
    ]);
  });

  it('may be objects', async () => {
    const span = (to) => line([8, 47, 9, 47], { source: { ID: 1, kind: 'pole' }, target: to });
    const poles = [point(8, 47, { id: 1 }), point(9, 47, { id: 'two' })];
    expect((await read(geojson(...poles, span({ name: 'two' })))).links).toMatchObject([{ from: '1', to: 'two' }]);
    expect(await refusal(geojson(...poles, span({ kind: 'pole' })))).toContain('names no site');
  });

  it('stay where the lines meet, whichever way each is drawn', async () => {
    const rows: [string, string, number[]][] = [
      ['P', 'Q', [2, 1, 1, 1]],
      ['Q', 'R', [3, 1, 2, 1]],
      ['S', 'R', [3, 1, 3, 2]],
    ];
    const table = rows.map(([from, to, [a, b, c, d]]) => `${from},${to},"LINESTRING(${a} ${b},${c} ${d})"`);
    for (const files of [
      `from,to,wkt\n${table.join('\n')}`,
      geojson(...rows.map(([from, to, xy]) => line(xy, { from, to }))),
    ]) {
      const { sites, said } = await read(files);
      expect(sites.map(({ id, lon, lat }) => `${id} ${lon} ${lat}`)).toEqual(['P 1 1', 'Q 2 1', 'R 3 1', 'S 3 2']);
      expect(said).toBe('');
    }
  });
});

describe('quotes within other quotes', () => {
  it.each([
    [`'{"a": 1, "b": "x"}'`, '{"a": 1, "b": "x"}'],
    [`'5", ""steel'`, '5", ""steel'],
    [`"{'a': 1, 'b': 'x'}"`, `{'a': 1, 'b': 'x'}`],
    [`"'s-Hertogenbosch, 't Zand"`, `'s-Hertogenbosch, 't Zand`],
  ])('stay in their cell: %s', async (cell, tags) => {
    const { sites } = await read(`id,tags,lon,lat\n1,${cell},8.5,47\n2,${cell},8.6,47\n`);
    expect(sites).toMatchObject([{ extra: { tags }, lon: 8.5 }, { extra: { tags } }]);
  });
});

describe('what is out of all scale', () => {
  const sites = 'id,lon,lat\na,8.51,47.1\nb,8.52,47.1\nc,8.53,47.12\nd,8.52,47.13\n';
  const links = (last: string) => ({
    's.csv': sites,
    'l.csv': `id,from,to,cost_now,length_km\n1,a,b,900,1\n2,b,c,1500,2\n3,c,d,800,1\n4,a,d,2100,3\n${last}`,
  });

  it('is named if it is a site', async () => {
    const { warnings } = await read(`${sites}e,47.1,8.5`);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"e" on line 6 of in.csv'), siteIds: ['e'] }]);
    expect((await read(`${sites}substation,8.9,47.2`)).warnings).toEqual([]);
  });

  it('is named if it is a link', async () => {
    expect((await read(links('5,a,c,1700000,2'))).said).toMatch(
      /"5" on line 6 of l.csv: 1,700,000\) with a cost_now out/,
    );
    expect((await read(links('5,a,c,1700,2400'))).said).toMatch(/"5" on line 6.* with a length_km out/);
    expect((await read(links('5,a,c,1.7,2'))).said).toMatch(/"5" on line 6.* with a cost_now for each km out/);
    expect((await read(links('5,a,c,0,2\n6,b,d,40000,30\n7,b,d,9,0.01'))).said).toBe('');
  });
});
