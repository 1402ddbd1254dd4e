import { applyEdit, createScenario } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clearEntries, fillEntries } from '../../src/features/tables/model/ranges.ts';
import { changeSites } from '../../src/state/item-edits.ts';
import { useWorkspace } from '../../src/state/workspace.ts';
import { Desk, triangle } from './sheets.ts';

describe('entering values', () => {
  it('overrides a derived cost, and derives it again when the cell is cleared', () => {
    const desk = new Desk('links');
    const cell = { row: 0, column: desk.range(0, 'costNow').left };
    expect(desk.sheet.valueAt(cell)).toBe(300);
    desk.type(0, 'costNow', '1,200');
    expect(desk.scenario.links[0].costNow).toBe(1200);
    desk.enter(clearEntries(desk.sheet, desk.range(0, 'costNow')));
    expect(desk.scenario.links).toStrictEqual(triangle().links);
  });

  it.each([
    ['costNow', '12 apples', 'is not a number'],
    ['costAdd', '-5', '"To add later" is -5. Give 0 or more.'],
    ['costLow', '25', '"Later, low" 25 is above "Later, high" 20.'],
    ['costNow', '1e20', 'beyond the limit'],
    ['now', 'perhaps', 'Give optional, required or forbidden'],
    ['from', 'Nowhere', 'There is no site "Nowhere".'],
    ['to', '', 'needs a site'],
    ['id', 'L1', 'There is already a link "L1".'],
    ['id', '', 'needs an id'],
  ])('keeps %s = "%s" in its cell with the reason, and changes nothing', (key, text, reason) => {
    const desk = new Desk('links');
    desk.type(1, key, text);
    expect(desk.scenario).toEqual(triangle());
    expect(desk.marks).toEqual({ [`L2 ${key}`]: expect.stringContaining(reason) });
    expect(desk.sheet.valueAt({ row: 1, column: desk.range(1, key).left })).toBe(text);
  });

  it('applies a low cost once the high cost is raised above it', () => {
    const desk = new Desk('links');
    desk.type(1, 'costLow', '25');
    desk.type(1, 'costHigh', '30');
    expect(desk.scenario.links[1]).toMatchObject({ costLow: 25, costHigh: 30 });
    expect(desk.marks).toEqual({});
  });

  it('lets a draft lapse when its cell is given another value elsewhere', () => {
    const desk = new Desk('links');
    desk.type(1, 'costLow', '25');
    desk.scenario = applyEdit(desk.scenario, {
      links: { update: [{ ...desk.scenario.links[1], costLow: 15 }] },
    }).scenario;
    desk.type(1, 'costHigh', '30');
    expect(desk.scenario.links[1]).toMatchObject({ costLow: 15, costHigh: 30 });
  });

  it('holds half a position until the other half comes, in degrees of any spelling', () => {
    const desk = new Desk('sites', createScenario({ sites: [{ id: 'A' }] }));
    desk.type(0, 'lon', '35,125');
    expect(desk.marks).toEqual({ 'A lon': expect.stringContaining('half a position') });
    desk.type(0, 'lat', '6°30′ E');
    expect(desk.marks['A lat']).toContain('is a longitude');
    desk.type(0, 'lat', '6°30′ S');
    expect(desk.scenario.sites).toEqual([{ id: 'A', lon: 35.125, lat: -6.5 }]);
  });

  it('renames a site in its place, with its links and the root', () => {
    const desk = new Desk('sites');
    const { inverse } = desk.type(0, 'id', '007');
    expect(desk.scenario.sites.map(({ id }) => id)).toEqual(['007', 'B', 'C']);
    expect(desk.scenario.links.map(({ from, to }) => `${from}-${to}`)).toEqual(['007-B', 'B-C', 'C-007']);
    expect(desk.scenario.settings.root).toBe('007');
    expect(applyEdit(desk.scenario, inverse).scenario).toEqual(triangle());
  });

  it('takes the ends of its links off their roads when a site is given another position, here or in the inspector', () => {
    const plain = triangle();
    const onRoad = { ...plain.links[0], bends: [[1500, 200]], along: [{ segments: 2, road: 'track' }] };
    const scenario = { ...plain, links: [onRoad, ...plain.links.slice(1)] };
    const pulled = [{ ...onRoad, along: [{ segments: 1 }, { segments: 1, road: 'track' }] }, ...plain.links.slice(1)];
    const desk = new Desk('sites', scenario);
    desk.type(0, 'name', 'Aby');
    expect(desk.scenario.links).toBe(scenario.links);
    desk.type(0, 'lat', '-900');
    expect(desk.scenario.links).toEqual(pulled);

    useWorkspace.setState({ scenario });
    expect(changeSites([scenario.sites[0]], { lat: -900 })).toEqual([]);
    expect(useWorkspace.getState().scenario.links).toEqual(pulled);
    useWorkspace.setState(useWorkspace.getInitialState(), true);
  });

  it('adds a link once it has both ends, given by id or by name', () => {
    const desk = new Desk('links');
    desk.type(3, 'costNow', 'dear');
    desk.type(3, 'from', 'cove');
    expect(desk.scenario.links).toHaveLength(3);
    desk.type(3, 'to', 'B');
    expect(desk.scenario.links[3]).toEqual({ id: 'L4', from: 'C', to: 'B' });
    expect(Object.keys(desk.marks)).toEqual(['L4 costNow']);
  });

  it('does not choose between sites of one name', () => {
    const sites = triangle().sites.map((site) => ({ ...site, name: 'Mill' }));
    const desk = new Desk('links', { ...triangle(), sites });
    desk.type(0, 'to', 'Mill');
    expect(desk.marks['L1 to']).toContain('Give an id: A, B and C');
  });

  it('fills down what was entered, so that a derived cost stays derived, and leaves ids alone', () => {
    const desk = new Desk('links');
    desk.type(0, 'costNow', '7.125');
    desk.enter(fillEntries(desk.sheet, desk.range(0, 'id', 3, 'costHigh'), 'down'));
    expect(desk.scenario.links.slice(1)).toEqual(
      ['L2', 'L10'].map((id) => ({ id, from: 'A', to: 'B', costNow: 7.125 })),
    );
  });

  it('never loses an entry: each is either in the scenario or still in its cell', () => {
    const keys = [
      'from',
      'to',
      'costNow',
      'costLow',
      'costHigh',
      'costExpected',
      'costAdd',
      'now',
      'existing',
      'own:owner',
    ];
    const texts = ['5', '15', '500', '-1', 'A', 'B', 'forbidden', 'yes', 'junk'];
    const entry = fc.tuple(fc.nat(3), fc.constantFrom(...keys), fc.constantFrom(...texts));
    const holds = (entries: [number, string, string][]) => {
      const desk = new Desk('links');
      const typed = new Map<string, [number, string, string]>();
      for (const [row, key, text] of entries) {
        desk.type(row, key, text);
        typed.set(`${row} ${key}`, [row, key, text]);
      }
      for (const [row, key, text] of typed.values()) {
        expect(desk.sheet.entryAt({ row, column: desk.range(row, key).left }).text).toBe(text);
      }
    };
    fc.assert(fc.property(fc.array(entry, { maxLength: 30, size: 'max' }), holds), { seed: 6, numRuns: 80 });
  });
});
