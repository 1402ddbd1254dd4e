import { applyEdit, createScenario } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { blockOf, copyText } from '../../src/features/tables/model/clipboard.ts';
import { atOnce } from '../../src/ui/slices.ts';
import { Desk, triangle } from './sheets.ts';

const costsNow = (desk: Desk) => desk.scenario.links.map(({ costNow }) => costNow);

describe('the clipboard', () => {
  it("reads Excel's line ends, quoted line breaks and stray quotes", () => {
    expect(atOnce(blockOf('a\t"two\r\nlines"\r\n\t5\r\n'))).toEqual([
      ['a', 'two\nlines'],
      ['', '5'],
    ]);
    expect(atOnce(blockOf('"Big" Farm\t1\r\n6" pipe\t2\r\n'))).toEqual([
      ['"Big" Farm', '1'],
      ['6" pipe', '2'],
    ]);
    expect(atOnce(blockOf('1\r\n\r\n3\r\n'))).toEqual([['1'], [''], ['3']]);
    expect(atOnce(blockOf('\r\n'))).toEqual([['']]);
  });

  it('copies text so that it cannot run as a formula, and reads it back as it was', () => {
    const desk = new Desk('sites', createScenario({ sites: [{ id: '@1', name: '=1+1', lon: -1.5, lat: 2 }] }));
    const text = copyText(desk.sheet, desk.range(0, 'id', 0, 'lat'), ',');
    expect(text).toBe(`"'@1"\t"'=1+1"\t-1,5\t2\r\n`);
    expect(atOnce(blockOf(text))).toEqual([['@1', '=1+1', '-1,5', '2']]);
  });
});

describe('pasting', () => {
  it('puts a block in the rows on show, adds rows at the end, and is one edit', () => {
    const desk = new Desk('links');
    desk.query = { ...desk.query, sort: { key: 'id', isDescending: true } };
    const { inverse } = desk.paste(desk.range(2, 'from'), 'A\tC\t7\nB\tA\t8\nC\tB\t9\n');
    expect(desk.scenario.links.map(({ id, to, costNow }) => [id, to, costNow])).toEqual([
      ['L1', 'C', 7],
      ['L2', 'C', undefined],
      ['L10', 'A', undefined],
      ['L4', 'A', 8],
      ['L5', 'B', 9],
    ]);
    expect(applyEdit(desk.scenario, inverse).scenario).toEqual(triangle());
  });

  it('repeats one value over a range', () => {
    const desk = new Desk('links');
    desk.paste(desk.range(0, 'now', 3, 'later'), 'Required\r\n');
    expect(desk.scenario.links.map(({ now, later }) => `${now} ${later}`)).toEqual(Array(3).fill('required required'));
  });

  it.each([
    ['1.200\n1.234,50 €\n7', [1200, 1234.5, 7]],
    ['$1,200\n$1,234.50\n(7)', [1200, 1234.5, -7]],
    ['1,200\n0,5\n1 000', [1.2, 0.5, 1000]],
  ])('takes the decimal mark of %j from the numbers that show it', (text, costs) => {
    const desk = new Desk('links');
    desk.paste(desk.range(0, 'costNow'), text);
    expect(costsNow(desk)).toEqual(costs);
  });

  it.each([
    ['nothing shows the decimal mark', '1,200\n5\n6', [undefined, 5, 6]],
    ['the others disagree', '1,200\n5.5\n6,5', [undefined, 5.5, 6.5]],
  ])('marks a number that reads two ways when %s', (_, text, costs) => {
    const desk = new Desk('links');
    desk.paste(desk.range(0, 'costNow'), text);
    expect(costsNow(desk)).toEqual(costs);
    expect(desk.marks).toEqual({ 'L1 costNow': '"1,200" may be 1200 or 1.2.' });
    desk.type(0, 'costHigh', '900');
    expect(desk.scenario.links[0].costNow).toBeUndefined();
  });

  it('takes the good cells of a row and marks the bad one', () => {
    const desk = new Desk('links');
    desk.paste(desk.range(1, 'costNow'), '1\t50\t60\t\t-3');
    expect(desk.scenario.links[1]).toEqual({ id: 'L2', from: 'B', to: 'C', costNow: 1, costLow: 50, costHigh: 60 });
    expect(Object.keys(desk.marks)).toEqual(['L2 costAdd']);
  });

  it('counts the values that have no column', () => {
    const desk = new Desk('sites');
    expect(desk.paste(desk.range(0, 'pinned'), 'yes\t4\tx\t').leftOut).toBe(2);
  });

  it('follows headings and ids wherever the cursor is, and keeps unknown columns', () => {
    const desk = new Desk('links');
    const lines = [
      'Capex\tLink ID\tSource\tTarget\tSoil',
      '5\tL10\tC\tA\trock',
      '6\t\tA\tC\t',
      '7\tL4\tA\tB\t',
      '8\tL10\tB\tC\t',
    ];
    desk.paste(desk.range(1, 'later'), lines.join('\n'));
    expect(desk.scenario.links.slice(2)).toEqual([
      { id: 'L10', from: 'C', to: 'A', costNow: 5, extra: { Soil: 'rock' } },
      { id: 'L5', from: 'A', to: 'C', costNow: 6 },
      { id: 'L4', from: 'A', to: 'B', costNow: 7 },
    ]);
    expect(Object.values(desk.marks)).toEqual([expect.stringContaining('already a link "L10"')]);
  });

  it('does not take a first row of values for headings', () => {
    const desk = new Desk('sites');
    desk.paste(desk.range(0, 'name'), 'Station\nMill');
    desk.paste(desk.range(0, 'joins'), 'later\nnow');
    expect(desk.scenario.sites[0]).toMatchObject({ name: 'Station', joins: 'later' });
  });

  it('holds back the whole of a row whose id belongs to another', () => {
    const desk = new Desk('sites');
    desk.paste(desk.range(0, 'id'), 'B\tBro\nA\tÅby');
    expect(desk.scenario).toEqual(triangle());
    expect(Object.keys(desk.marks)).toEqual(['A id', 'B id']);
  });

  it.each(['.', ','] as const)(
    'changes only what was changed in a table that comes back, with the mark "%s"',
    (mark) => {
      const desk = new Desk('links');
      const [headings, ...rows] = copyText(desk.sheet, desk.range(0, 'id', 2, 'plan'), mark, true)
        .trimEnd()
        .split('\r\n');
      const back = [headings, ...rows.reverse()].join('\r\n').replace('\t500\t', `\t512${mark}5\t`);
      expect(desk.paste(desk.range(0, 'id'), back)).toMatchObject({ changed: 1, added: 0, leftOut: 0 });
      expect(desk.scenario.links).toEqual(triangle().links.with(2, { id: 'L10', from: 'C', to: 'A', costNow: 512.5 }));
    },
  );
});
