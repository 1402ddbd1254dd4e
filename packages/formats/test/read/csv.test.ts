import { COMMAND_LIMITS, describeIssue } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCosts } from '../../src/read/index.ts';
import { filesOf, read, refusal } from './files.ts';

const PLAIN = 'name,lat,lon\nThiès,14.79,-16.93\n"Mékhé, Nord",15.11,-16.63\n';
const SITES = [
  { id: 'Thiès', name: 'Thiès', lon: -16.93, lat: 14.79 },
  { id: 'Mékhé, Nord', name: 'Mékhé, Nord', lon: -16.63, lat: 15.11 },
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('the layout of a table', () => {
  it.each([
    ['a byte-order mark', `\ufeff${PLAIN}`],
    ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['CR', PLAIN.replaceAll('\n', '\r')],
    ['mixed line ends', PLAIN.replace('\n', '\r').replace('\n', '\r\n')],
    ['no last line end', PLAIN.trim()],
    ['semicolons and decimal commas', 'name;lat;lon\nThiès;14,79;-16,93\nMékhé, Nord;15,11;-16,63'],
    ['tabs', 'name\tlat\tlon\nThiès\t14.79\t-16.93\nMékhé, Nord\t15.11\t-16.63'],
    ['bars', 'name|lat|lon\nThiès|14.79|-16.93\nMékhé, Nord|15.11|-16.63'],
    ['aligned spaces', 'name   lat  lon\n Thiès  14.79 -16.93\n"Mékhé, Nord" 15.11 -16.63 \n'],
    ['a declared separator', 'sep=~\nname~lat~lon\nThiès~14.79~-16.93\nMékhé, Nord~15.11~-16.63'],
    ['single quotes', "'name','lat','lon'\n'Thiès',14.79,-16.93\n'Mékhé, Nord',15.11,-16.63"],
    ['spaces around quoted cells', 'lat, name , lon\n14.79, "Thiès" , -16.93\n15.11, "Mékhé, Nord", -16.63'],
    ['title rows and empty rows', `Villages, 2024,,\n,,\n\n${PLAIN.replace('\n', '\n\n,,\n')}`],
    ['a remark that lists columns', `# name, lat, lon\n${PLAIN}`],
    ['a total and a source under it', `${PLAIN}Total,,2\n\nSource: census\n`],
    ['a repeated header', PLAIN.replace('\n"', '\nname,lat,lon\n"')],
    ['closing separators', PLAIN.replaceAll('\n', ',,\n')],
    ['UTF-16 with its mark', utf16(`\ufeff${PLAIN}`)],
    ['UTF-16 without it', utf16(PLAIN).swap16()],
    ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
    ['minutes and seconds', `name,lat,lon\nThiès,"14°47'24""N",W 16 55.8\n"Mékhé, Nord",15.11°,16.63 W`],
    ['both coordinates in one cell', 'name,Lat/Long\nThiès,"14.79, -16.93"\n"Mékhé, Nord",15.11 -16.63'],
    ['WKT and EWKT', 'name,geom\nThiès,POINT (-16.93 14.79)\n"Mékhé, Nord",SRID=4326;POINT Z(-16.63 15.11 4)'],
  ])('does not matter: %s', async (_, content) => {
    const { sites } = await read({ 'in.csv': content });
    expect(sites).toEqual(
      SITES.map((site) => ({ ...site, lon: expect.closeTo(site.lon, 9), lat: expect.closeTo(site.lat, 9) })),
    );
  });

  it.each([
    ['windows-1250', 'Łódź', [0xa3, 0xf3, 0x64, 0x9f]],
    ['windows-1250', 'Přerov', [0x50, 0xf8, 0x65, 0x72, 0x6f, 0x76], [0xc8, 0x65, 0x73, 0x6b, 0xfd]],
    ['windows-1251', 'Омск', [0xce, 0xec, 0xf1, 0xea]],
    ['windows-1254', 'Elazığ', [0x45, 0x6c, 0x61, 0x7a, 0xfd, 0xf0]],
    ['gb18030', '北京', [0xb1, 0xb1, 0xbe, 0xa9]],
    ['windows-1252', 'Cœur €', [0x43, 0x9c, 0x75, 0x72, 0x20, 0x80]],
  ])('guesses %s for %s, and says so', async (encoding, name, bytes, other = [0x41]) => {
    const content = Buffer.concat(['from,to\n', bytes, ',', other].map((part) => Buffer.from(part)));
    const { sites, said } = await read({ 'in.csv': content });
    expect(sites[0].id).toBe(name);
    expect(said).toContain(encoding);
  });

  it('takes the encoding that it is given, and refuses a mixture', async () => {
    const content = Buffer.from('from,to\n\xe8,b', 'latin1');
    expect((await read({ 'in.csv': content }, { encoding: 'cp1250' })).sites[0].id).toBe('č');
    const mixed = Buffer.concat([Buffer.from('from,to\nThiès,Mékhé\n'), content.subarray(8)]);
    expect(await refusal({ 'in.csv': mixed })).toMatch(/line 3: The file mixes UTF-8/);
  });

  it('counts lines through quoted line ends and across the pieces of a large file', async () => {
    const rows = Array.from({ length: 9000 }, (_, i) => `l${i},é${i},é${i + 1},"two\nlines",${i === 8500 ? 'x' : 1}`);
    expect(await refusal(`id,from,to,note,cost_now\n${rows.join('\r\n')}`)).toMatch(
      /^in.csv, line 17002, column cost_now: "x" is not/,
    );
  });

  it('keeps any text that is properly quoted', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab ,;"\n\t|é\\') }).map((inner) => `<${inner}>`);
    const property = fc.asyncProperty(fc.array(text, { minLength: 1, maxLength: 4 }), async (notes) => {
      const { links } = await read(
        `from,to,note\n${notes.map((note) => `a,b,"${note.replaceAll('"', '""')}"`).join('\n')}`,
      );
      expect(links.map(({ extra }) => extra.note)).toEqual(notes);
    });
    await fc.assert(property, { seed: 4, numRuns: 150 });
  });
});

describe('columns', () => {
  it.each(['bus0,bus1', 'Source,Target', 'from_node,to_node', 'FromSite,ToSite', 'Node A,Node B', 'start,end', 'u,v'])(
    '%s are the ends of links',
    async (header) => {
      expect((await read(`${header}\nNA,007\n7,null`)).sites.map(({ id }) => id)).toEqual(['NA', '007', '7', 'null']);
    },
  );

  it.each([
    'X_deg,Y_deg',
    'lng,lat',
    'LONGITUDE (°E),Latitude (°N)',
    'POINT_X,POINT_Y',
    '_gps_longitude,_gps_latitude',
  ])('%s are positions, whatever stands before them', async (header) => {
    const { sites } = await read(`population,relation,${header}\n45,3,36.82,-1.29`);
    expect(sites).toEqual([{ id: 'S1', lon: 36.82, lat: -1.29, extra: { population: '45', relation: '3' } }]);
  });

  it.each([
    ['Lat (S),Lon (W)', '1.5,30.25'],
    ['lat,lat_dir,lon,lon_dir', '1.5,S,30.25,W'],
    ['lat_deg,lat_min,lon_deg,lon_min,lon_sec', '-1,30,-30,14,60'],
    ['GPS Lat,GPS Long', '-1.5,-30.25'],
    ['N,E', '-1.5,-30.25'],
    ['geom', 'POINT(-30.25 -1.5 12)'],
  ])('%s give the whole position', async (header, row) => {
    expect((await read(`${header}\n${row}`)).sites[0]).toMatchObject({ lat: -1.5, lon: expect.closeTo(-30.25, 9) });
  });

  it('says when rows with a position are read as links', async () => {
    const table = 'lat,lon,source,destination\n1.5,2.5,a,b';
    expect((await read(table)).said).toContain('read as links');
    expect((await read(table, { columns: { source: 'extra' } })).links).toEqual([]);
  });

  it('reads every canonical column of links', async () => {
    const header =
      'id,from,to,cost_now,cost_low,cost_high,cost_expected,cost_add,cost_drop,now,later,existing,length_km';
    const { links } = await read(`${header}\na,A,B,-1,2,4,3,5,6,Required,forbidden,no,7\nb,A,B,,,,,,,optional,,YES,`);
    expect(links).toEqual([
      {
        id: 'a',
        from: 'A',
        to: 'B',
        costNow: -1,
        costLow: 2,
        costHigh: 4,
        costExpected: 3,
        costAdd: 5,
        costDrop: 6,
        now: 'required',
        later: 'forbidden',
        lengthKm: 7,
      },
      { id: 'b', from: 'A', to: 'B', existing: true },
    ]);
  });

  it('does not take a price per km, or a misspelt column, for a cost, and says so', async () => {
    const { links, said } = await read('from,to,Cost now (EUR),cost_low (EUR/km),cost_hihg,Length (m)\nA,B,1,2,3,1500');
    expect(links[0]).toEqual({ id: 'L1', from: 'A', to: 'B', costNow: 1, lengthKm: 1.5, extra: expect.anything() });
    expect(said).toContain('Not read as costs: "cost_low (EUR/km)" and "cost_hihg"');
  });

  it('follows a mapping, and refuses one that names no column', async () => {
    const table = 'P,Q,cost,Quote\nA,B,1,2';
    const { links } = await read(table, { columns: { P: 'from', q: 'to', Quote: 'cost_now' } });
    expect(links[0]).toMatchObject({ from: 'A', to: 'B', costNow: 2, extra: { cost: '1' } });
    expect(await refusal(table, { columns: { Nope: 'from' } })).toContain('No file has a column "Nope"');
  });

  it('uses a weight or a bare length only where nothing can be measured', async () => {
    expect((await read('source,target,weight\nA,B,4')).links[0]).toMatchObject({ costNow: 4, costLow: 4, costHigh: 4 });
    expect((await read('from,to,length\nA,B,4')).said).toContain('read as kilometres');
    const placed = await read({ 's.csv': 'id,lon,lat\nA,8,47\nB,9,47', 'l.csv': 'from,to,length\nA,B,4' });
    expect(placed.links[0].lengthKm).toBeUndefined();
  });

  it('takes one later cost for both bounds, and no column of types for ids', async () => {
    const { links } = await read('cable,from,to,cost_later\nAl,A,B,4\nAl,B,C,5\nAl,C,D,6');
    expect(links[0]).toEqual({ id: 'L1', from: 'A', to: 'B', costLow: 4, costHigh: 4, extra: { cable: 'Al' } });
  });

  it('undoes the guards against formulas, and nothing else', async () => {
    const { sites } = await read(`from,to\n'=1+1,''@x\n'tis,"=""007"""`);
    expect(sites.map(({ id }) => id)).toEqual(['=1+1', "'@x", "'tis", '007']);
  });

  it('keeps a column called __proto__ as data', async () => {
    expect(Object.values((await read('from,to,__proto__\nA,B,x')).links[0].extra)).toEqual(['x']);
  });
});

describe('numbers', () => {
  const table = (cells, separator = ',') =>
    [['from', 'to', 'cost_now'], ...cells.map((cell) => ['A', 'B', `"${cell}"`])]
      .map((row) => row.join(separator))
      .join('\n');
  const costs = async (cells, separator?, options?) =>
    (await read(table(cells, separator), options)).links.map(({ costNow }) => costNow);

  it.each([
    ['$1,200.50', 1200.5],
    ['1.200,50 €', 1200.5],
    ['1\u202f200,5', 1200.5],
    ["CHF 1'200.50", 1200.5],
    ['Rp 1.200.000', 1_200_000],
    ['Rs. 1,20,000', 120_000],
    ['($45.10)', -45.1],
    ['−3', -3],
    ['12,-', 12],
    ['1.2E+3', 1200],
    ['$1,200', 1200],
    ['$ -', 0],
    ['0,125', 0.125],
    ['.5', 0.5],
  ])('%s is %d', async (cell, value) => expect(await costs([cell])).toEqual([value]));

  it.each([
    '0x10',
    'Infinity',
    'NaN',
    '1e999',
    '12k',
    '5 MIO',
    '1,2,3',
    '10-20',
    '1.2.2024',
    '#REF!',
    '5%',
    '-',
    '12 34',
  ])('%s is refused', async (cell) => {
    expect(await refusal(table([cell]))).toContain(`line 2, column cost_now: "${cell}" is not a number`);
  });

  it('lets the rest of the column settle a doubt', async () => {
    expect(await costs(['1.200', '3,5'], ';')).toEqual([1200, 3.5]);
    expect(await costs(['1.200', '3.5'], ';')).toEqual([1.2, 3.5]);
    expect(await costs(['1,200', '1,000,000'], ';')).toEqual([1200, 1e6]);
    expect(await costs(['1,200', '3,5'])).toEqual([1.2, 3.5]);
  });

  it('names a doubt that nothing settles, and takes the answer', async () => {
    expect(await refusal(table(['7', '1.200'], ';'))).toMatch(
      /line 3, column cost_now: "1.200" can be 1200 or 1.2.*--decimal/,
    );
    expect(await costs(['1.200'], ';', { decimal: ',' })).toEqual([1200]);
    expect(await refusal(table(['1.5']), { decimal: ',' })).toContain('not a number with a decimal comma');
    expect((await read(table(['1,200']))).said).toContain('"1,200" is read as 1200');
    expect((await read(table(['1,200'], ';'))).said).toContain('"1,200" is read as 1.2');
  });

  it('never takes degrees for thousands', async () => {
    expect((await read('x;y\n8,512;47,123')).sites[0]).toMatchObject({ lon: 8.512, lat: 47.123 });
  });

  it('refuses two currencies in one column', async () => {
    expect(await refusal(table(['$5', '€6']))).toMatch(/line 3.*another currency/);
  });

  it('gives the very double that the digits stand for', async () => {
    const values = fc
      .sample(fc.tuple(fc.integer(), fc.nat(999_999_999)), { seed: 7, numRuns: 2000 })
      .map(([whole, part]) => `${whole % 1e6}.${part}`);
    expect(await costs(values)).toEqual(values.map(Number));
  });
});

describe('faults', () => {
  it('are listed together, by file, line and column', async () => {
    const said = await refusal({
      'sites.csv': 'id,lon,lat\nA,8,47\nB,8.1,47\nA,8.2,47\nC,8.3,147',
      'links.csv': 'id,from,to,cost_low,cost_high\na,A,b,1,2\nb,A,B,9,6\nc,A,,1,2\nd,A,B,x,2',
    });
    expect(said).toMatch(/links.csv, line 2, column to: .*no site "b".*Did you mean "B"/);
    expect(said).toMatch(/links.csv, line 3, column cost_low: .*cost_low 9 is above cost_high 6/);
    expect(said).toMatch(/links.csv, line 4, column to: This link lacks an end/);
    expect(said).toMatch(/links.csv, line 5, column cost_low: "x"/);
    expect(said).toMatch(/sites.csv, line 4, column id: .*"A" is already used on line 2/);
    expect(said).toMatch(/sites.csv, line 5, column lat: .*latitude 147 is impossible/);
  });

  it.each([
    ['an empty file', ' \n', /is empty/],
    ['a header alone', 'from,to\n', /no sites or links/],
    ['no header', 'A,B,5\nB,C,6', /Add a header row/],
    ['unknown columns', 'id,here,there\n1,A,B', /The columns are "id", "here" and "there"/],
    ['half a pair of columns', 'name,lat\nA,4', /No column gives "lon"/],
    ['one end alone', 'id,from,cost\na,A,4', /No column gives "to"/],
    ['half a position', 'name,lat,lon\nA,4,', /line 2, column lon: .*part of a position/],
    ['one column twice', 'from,to,cost_now,Cost now\nA,B,1,2', /Two columns could give "cost_now"/],
    ['an unquoted separator', 'from,to,cost_now\nA,B,1,200', /line 2: This row has 4 cells/],
    ['an unclosed quote', 'from,to\nA,B\n"C,D\nE,F', /line 3: A cell opens with a quote/],
    ['an unknown rule', 'from,to,now\nA,B,maybe', /line 2, column now: "maybe".*optional, required or forbidden/],
    ['a repeated link id', 'id,from,to\na,A,B\na,B,C', /line 3, column id/],
    ['a hemisphere in the wrong column', 'lat,lon\n8.5 E,47 N', /"8.5 E" is not a latitude.*swapped/],
    ['bytes that are no text', '\x89PNG\r\n\0\0\0\rIHDR', /not a kind of file/],
  ])('include %s', async (_, content, message) => expect(await refusal(content)).toMatch(message));

  it('stop at a readable number', async () => {
    const said = await refusal(`from,to,cost_now\n${'A,B,x\n'.repeat(5000)}`);
    expect(said.split('\n')).toHaveLength(201);
  });

  it('include passing a limit', async () => {
    const table = 'from,to\nA,B\nB,C\nC,D';
    expect(await refusal(table, { limits: { ...COMMAND_LIMITS, links: 2 } })).toContain('limit of 2 links');
    expect(await refusal(table, { limits: { ...COMMAND_LIMITS, sites: 3 } })).toContain('limit of 3 sites');
    expect(await refusal(table, { limits: { ...COMMAND_LIMITS, fileBytes: 5 } })).toContain('more than the limit');
  });

  it('that are found later can be placed', async () => {
    const { locate } = await read('from,to,Cost high\nA,B,1\n\nB,C,2');
    expect(describeIssue(locate({ linkId: 'L2', field: 'costHigh', message: 'No.' }))).toBe(
      'in.csv, line 4, column Cost high: No.',
    );
  });
});

describe('several tables', () => {
  const sites = 'id,name,lon,lat\n1,Ash,8,47\n2,Elm,8.1,47\n3,Elm,8.2,47';

  it('give one network in any order, and keep links whose ids clash', async () => {
    const files = {
      's.csv': sites,
      'lines.csv': 'name,bus0,bus1\n1,1,2\n2,2,3',
      'trafos.csv': 'name,bus0,bus1\n2,1,3',
    };
    const { scenario, said } = await read(files);
    expect(scenario.links.map(({ id }) => id)).toEqual(['1', '2', 'trafos:2']);
    expect(said).toContain('same ids');
    expect((await read(Object.fromEntries(Object.entries(files).reverse()))).scenario).toEqual(scenario);
  });

  it('find a site by a name only if one site has it', async () => {
    expect((await read({ 's.csv': sites, 'l.csv': 'from,to\nAsh,2' })).links[0].from).toBe('1');
    expect(await refusal({ 's.csv': sites, 'l.csv': 'from,to\nElm,1' })).toContain('Several sites are called "Elm"');
  });

  it('keep every site of a repeated name', async () => {
    const { sites } = await read('name,lon,lat\nElm,8,47\nElm,9,47\nElm (2),10,47');
    expect(sites.map(({ id }) => id)).toEqual(['Elm', 'Elm (3)', 'Elm (2)']);
  });

  it('take costs from a table of their own', async () => {
    const files = { 'l.csv': 'id,from,to\na,A,B', 'c.csv': 'id,cost_now\na,5' };
    expect((await read(files)).links[0].costNow).toBe(5);
    expect(await refusal({ ...files, 'c.csv': 'id,cost_now\nz,5' })).toMatch(
      /c.csv, line 2, column id: There is no link "z"/,
    );
  });

  it('count a file that is given twice once', async () => {
    expect((await read({ 'a.csv': 'from,to\nA,B', 'copy.csv': 'from,to\nA,B' })).links).toHaveLength(1);
  });
});

describe('a table of actual costs', () => {
  const costsOf = (text) => readCosts(filesOf({ 'c.csv': text })[0]);

  it('is read as tolerantly as any other', async () => {
    const { costs, lost, warnings, locate } = await costsOf('Prices\n\nID;Actual cost\n007;1.200,50 €\nb;Lost\nc;');
    expect([[...costs], lost]).toEqual([[['007', 1200.5]], ['b']]);
    expect(warnings[0].message).toContain('1 link ("c") with an empty cost');
    expect(locate({ linkId: 'b', message: '' })).toMatchObject({ file: 'c.csv', line: 5, column: 'ID' });
  });

  it('needs its two columns, and each id once', async () => {
    await expect(costsOf('id,size\na,1')).rejects.toThrow('needs the columns "id" and "cost"');
    await expect(costsOf('id,cost\na,1\na,2')).rejects.toThrow(/line 3.*already has a cost on line 2/);
  });
});
