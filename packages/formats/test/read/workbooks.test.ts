import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { read, refusal } from './files.ts';

async function workbook(sheets: Record<string, unknown[][]>) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

/** Each change replaces a pattern in one part of the archive. */
function changed(bytes: Uint8Array, ...changes: [part: string, from: RegExp | string, to: string][]) {
  const entries = unzipSync(bytes);
  for (const [part, from, to] of changes) {
    expect(strFromU8(entries[part])).toMatch(from);
    entries[part] = strToU8(strFromU8(entries[part]).replace(from, to));
  }
  return zipSync(entries);
}

/** `extras` are the library's, such as `!merges`. A sheet whose name starts with `old` is hidden. */
function bookOf(bookType, sheets: Record<string, unknown[][]>, extras = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), ...extras }, name);
  book.Workbook = { Sheets: book.SheetNames.map((name) => ({ Hidden: name.startsWith('old') ? 1 : 0 })) };
  return new Uint8Array(write(book, { bookType, type: 'array' }));
}

const merges = (...ranges: string[]) => ({ '!merges': ranges.map((range) => utils.decode_range(range)) });
const SHEET = 'xl/worksheets/sheet1.xml';
const LINKS = [
  ['From', 'To', 'Cost now'],
  ['007', 7, 0.1 + 0.2],
  [7, '007', 999],
];

describe('a workbook', () => {
  it.each(['xlsx', 'xls', 'ods'])('gives sites and links from its sheets, and names the others: %s', async (type) => {
    const sites = [['Villages'], [], ['id', 'name', 'lat', 'lon'], ['007', 'Łęka', 47, '8,5'], [7, null, 47.1, 8.6]];
    const result = await read({
      [`in.${type}`]: bookOf(type, { Notes: [['Made in May']], Links: LINKS, Sites: sites }),
    });
    expect(result.sites).toEqual([
      { id: '007', name: 'Łęka', lon: 8.5, lat: 47 },
      { id: '7', lon: 8.6, lat: 47.1 },
    ]);
    expect(result.links[0]).toEqual({ id: 'L1', from: '007', to: '7', costNow: 0.3 });
    expect(result.said).toBe(
      `in.${type}, sheet Notes: Left out, since its columns are not those of sites, links or costs.`,
    );
    expect(result.files[0].format).toBe(type.toUpperCase());
  });

  it('of a plan gives each link once, whatever its sheets of swaps repeat', async () => {
    const Plan = [
      ['order', 'id', 'from', 'to', 'action'],
      [1, 'a', 'A', 'B', 'existing'],
      [2, 'b', 'B', 'C', 'add_later'],
    ];
    const swaps = [
      ['future', 'id', 'from', 'to', 'cost_now'],
      ['wet', 'b', 'B', 'C', 7],
    ];
    const { links } = await read({ book: bookOf('xlsx', { Plan, 'Swaps by future': swaps }) });
    expect(links.map(({ id, existing }) => [id, existing])).toEqual([
      ['a', true],
      ['b', undefined],
    ]);
  });

  it('may give a number without its text', async () => {
    const cell = /(<table:table-cell[^>]*office:value="999"[^>]*)>.*?<\/table:table-cell>/;
    const bytes = changed(bookOf('ods', { Links: LINKS }), ['content.xml', cell, '$1/>']);
    expect((await read({ 'in.ods': bytes })).links[1].costNow).toBe(999);
  });

  it('does not take an error for an empty cell', async () => {
    const bytes = changed(await workbook({ Links: LINKS }), [
      SHEET,
      /<c r="C3".*?<\/c>/,
      '<c r="C3" t="e"><v>#REF!</v></c>',
    ]);
    expect(await refusal({ 'in.xlsx': bytes })).toContain(
      'sheet Links, line 3, column Cost now: "#REF!" is not a number',
    );
  });

  it('that is cut short is refused', async () => {
    expect(await refusal({ 'in.xls': bookOf('xls', { Links: LINKS }).subarray(0, 1500) })).toContain('damaged');
    expect(await refusal({ 'in.xls': Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0) })).toContain('damaged');
    expect(await refusal({ 'in.xlsx': (await workbook({ Links: LINKS })).subarray(0, 900) })).toContain('damaged');
  });
});

describe('a formula', () => {
  const withCells = async (cells: Record<string, string>, isStale = false) => ({
    'in.xlsx': changed(
      await workbook({ Links: LINKS }),
      ...Object.entries(cells).map(([at, rest]) => [
        SHEET,
        new RegExp(`<c r="${at}".*?</c>`),
        `<c r="${at}"${rest}</c>`,
      ]),
      ['xl/workbook.xml', '</sheets>', isStale ? '</sheets><calcPr fullCalcOnLoad="1"/>' : '</sheets>'],
    ),
  });

  it.each([
    ['an empty result', { C3: '><f>A1*2</f><v></v>' }, false],
    ['no result', { C3: '><f>A1*2</f>' }, false],
    ['no result, as text', { C3: ' t="str"><f>A1*2</f>' }, false],
    [
      'a shared formula',
      { C2: '><f t="shared" ref="C2:C3" si="0">A1*2</f><v>4</v>', C3: '><f t="shared" si="0"/>' },
      false,
    ],
    ['an array formula', { C3: '><f t="array" ref="C3">A1*2</f>' }, false],
    ['a stand-in of 0', { C3: '><f>A1*2</f><v>0</v>' }, true],
    ['a stand-in of empty text', { C3: ' t="str"><f>A1*2</f><v></v>' }, true],
    ['an id', { A3: '><f>B2</f><v>0</v>' }, true],
  ])('that was never calculated is a fault: %s', async (_, cells, isStale) => {
    expect(await refusal(await withCells(cells, isStale))).toMatch(
      /line 3, column .*The formula "=.+" was never calculated/,
    );
  });

  it('counts with its result, also if that is 0 or empty', async () => {
    const costs = async (cells, isStale) =>
      (await read(await withCells(cells, isStale))).links.map((link) => link.costNow);
    expect(await costs({ C2: ' t="str"><f>""</f><v></v>', C3: '><f>1-1</f><v>0</v>' }, false)).toEqual([undefined, 0]);
    expect(await costs({ C2: '><f>2+2</f><v>4</v>', C3: '><f>1-1</f><v>0</v>' }, true)).toEqual([4, 0]);
  });

  it('is pointed out if all results are 0, and the workbook does not say why', async () => {
    expect((await read(await withCells({ C3: '><f>C2*2</f><v>0</v>' }))).said).toContain(
      'Each of its formulas gives 0',
    );
  });

  it('without a result is a fault in an OpenDocument too', async () => {
    const cell = /<table:table-cell[^>]*office:value="999".*?<\/table:table-cell>/;
    const bytes = changed(bookOf('ods', { Links: LINKS }), [
      'content.xml',
      cell,
      '<table:table-cell table:formula="of:=2*3"/>',
    ]);
    expect(await refusal({ 'in.ods': bytes })).toMatch(/line 3.*never calculated/);
  });
});

describe('what a workbook hides', () => {
  const draft = [LINKS[0], ['007', 7, 1]];

  it.each(['xlsx', 'xls'])('is left out if it is a sheet: %s', async (type) => {
    const { links, said } = await read({ in: bookOf(type, { 'old draft': draft, Links: LINKS }) });
    expect(links).toHaveLength(2);
    expect(said).toContain('sheet old draft: Left out, since it is hidden');
  });

  it('is read with a warning if it is a row', async () => {
    const { links, said } = await read({
      in: bookOf('xlsx', { Links: LINKS }, { '!rows': [{}, {}, { hidden: true }] }),
    });
    expect(links).toHaveLength(2);
    expect(said).toContain('Read 1 hidden row (line 3)');
  });

  it('is read with a warning if it is a column', async () => {
    const columns =
      '<table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>';
    const books = [
      bookOf('xlsx', { Links: LINKS }, { '!cols': [{}, {}, { hidden: true }] }),
      changed(bookOf('ods', { Links: LINKS }), ['content.xml', '<table:table-row', `${columns}$&`]),
    ];
    for (const book of books)
      expect((await read({ in: book })).said).toContain(`Read 1 hidden column ("${LINKS[0][2]}")`);
  });

  it('is found in an OpenDocument', async () => {
    const style =
      '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>';
    const bytes = changed(
      bookOf('ods', { Links: LINKS, Draft: draft }),
      ['content.xml', '</office:automatic-styles>', `${style}$&`],
      ['content.xml', /table:name="Draft"[^>]*/, 'table:name="Draft" table:style-name="off"'],
      ['content.xml', /(<\/table:table-row>\s*<table:table-row)/, '$1 table:visibility="filter"'],
    );
    const { links, said } = await read({ 'in.ods': bytes });
    expect(links).toHaveLength(2);
    expect(said).toMatch(/Draft: Left out, since it is hidden.*Read 1 hidden row \(line 2\)/s);
  });
});

describe('the layout of a sheet', () => {
  it.each(['xlsx', 'xls', 'ods'])('may merge cells down and across, and its title and notes: %s', async (type) => {
    const rows = [
      ['Feeder 4'],
      ['from', 'to', 'low', 'high'],
      ['Hub', 'a', 5],
      [null, 'b', 6, 8],
      [],
      ['Note: without tax'],
    ];
    const { links } = await read({ in: bookOf(type, { rows }, merges('A1:D1', 'A3:A4', 'C3:D3', 'A6:D6')) });
    expect(links).toMatchObject([
      { from: 'Hub', to: 'a', costLow: 5, costHigh: 5 },
      { from: 'Hub', to: 'b', costLow: 6, costHigh: 8 },
    ]);
  });

  it.each([
    'From,To,Cost (EUR),,\n,,Now,Low,High',
    ',,Cost,,\nFrom,To,Now,Low,High',
    'Link,Link,Cost,Cost,Cost\nFrom,To,Now,Low,High',
    'From,To,Cost now,Later cost,\n,,,Low,High',
    'From,To,Cost now,Cost low,Cost high\n,,EUR,[€],EUR',
    'Title\nFrom,To,Cost,,\n,,Now,Low,High\n-,-,USD,USD,USD',
  ])('may have a header of several rows: %j', async (header) => {
    const { links, said } = await read(`${header}\nA,B,3,2,4\nB,C,5,4,6`);
    expect(links[0]).toEqual({ id: 'L1', from: 'A', to: 'B', costNow: 3, costLow: 2, costHigh: 4 });
    expect(links).toHaveLength(2);
    expect(said).toContain('read as one header');
  });

  it('takes each unit at its word, and no site for a unit', async () => {
    const { links, said } = await read('from,to,length,cost_now\n,,m,kEUR\nA,B,1500,7');
    expect(links).toEqual([{ id: 'L1', from: 'A', to: 'B', lengthKm: 1.5, extra: { 'cost_now (kEUR)': '7' } }]);
    expect(said).toContain('Not read as costs: "cost_now (kEUR)"');
    expect((await read('from,to,cost_now\nx,y,\ny,z,4')).links).toHaveLength(2);
    expect((await read('from,to\nm,km\n1,2')).links).toHaveLength(2);
  });

  it('may start with an unnamed index, which is the id where links refer to it', async () => {
    const sites = ',name,x,y\n4,Mill,8.1,47\n9,Farm,8.2,47';
    const ids = async (files) => (await read(files)).sites.map(({ id }) => id);
    expect(await ids({ 's.csv': sites, 'l.csv': ',from_bus,to_bus\n0,4,9' })).toEqual(['4', '9']);
    expect(await ids({ 's.csv': sites, 'l.csv': 'from,to\nMill,Farm' })).toEqual(['Mill', 'Farm']);
    expect(await ids('"",lon,lat\nNord,8,47\nSüd,8,46')).toEqual(['Nord', 'Süd']);
    const book = bookOf('xlsx', {
      bus: [
        [null, 'name'],
        [4, 'Mill'],
      ],
      line: [
        [null, 'from_bus', 'to_bus'],
        [0, 4, 4],
      ],
      bus_geodata: [
        [null, 'x', 'y'],
        [4, 8.1, 47],
      ],
    });
    expect((await read({ book })).sites).toEqual([{ id: '4', name: 'Mill', lon: 8.1, lat: 47 }]);
  });
});
