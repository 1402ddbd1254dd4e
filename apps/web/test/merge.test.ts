import { applyEdit, checkScenario, type Edit, findById, type Scenario } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeScenarios } from '../src/state/sync/merge.ts';
import { triangles } from './triangles.ts';

const base = triangles();
const [stem] = base.links;

function merged(myEdit: Edit, theirEdit: Edit) {
  const [mine, theirs] = [myEdit, theirEdit].map((edit) => applyEdit(base, edit).scenario);
  const { edit, clashes } = mergeScenarios({ base, mine, theirs });
  return { scenario: applyEdit(theirs, edit).scenario, clashes };
}

const spur = (lon: number): Edit => ({
  sites: { add: [{ id: 'S8', lon, lat: 2 }] },
  links: { add: [{ id: 'L10', from: 'hub', to: 'S8' }] },
});

describe('combining two sets of changes', () => {
  it('keeps changes to different fields of one link', () => {
    const { scenario, clashes } = merged(
      { links: { update: [{ ...stem, costNow: 7 }] } },
      { links: { update: [{ ...stem, later: 'required' }] } },
    );
    expect(scenario.links[0]).toEqual({ ...stem, costNow: 7, later: 'required' });
    expect(clashes).toEqual([]);
  });

  it('names what both changed, and uses mine', () => {
    const { scenario, clashes } = merged(
      { name: 'Mine', links: { update: [{ ...stem, costNow: 7 }] } },
      { name: 'Theirs', links: { update: [{ ...stem, costNow: 8 }] } },
    );
    expect([scenario.name, scenario.links[0].costNow]).toEqual(['Mine', 7]);
    expect(clashes).toEqual(['link "stem0"', 'the name']);
  });

  it('keeps two new sites that were given the same id, each with its own link', () => {
    const { scenario, clashes } = merged(spur(30), spur(40));
    expect(scenario.links.slice(-2).map(({ to }) => findById(scenario.sites, to)?.lon)).toEqual([40, 30]);
    expect(clashes).toEqual([]);
  });

  it('adds once what both added alike', () => {
    expect(merged(spur(30), spur(30)).scenario).toEqual(applyEdit(base, spur(30)).scenario);
  });

  it('reports a site that one side deleted and the other linked to', () => {
    const removal = { sites: { remove: ['hub'] } };
    const restored = merged(spur(30), removal);
    expect(findById(restored.scenario.sites, 'hub')).toEqual(base.sites[0]);
    expect(restored.clashes).toEqual(['site "Hub"']);
    expect(merged(removal, spur(30)).clashes).toEqual(['site "Hub"']);
  });

  it('always gives a valid scenario, and the same one either way round when nothing clashes', () => {
    const site = fc.constantFrom(...base.sites);
    const link = fc.constantFrom(...base.links);
    const change = fc.oneof(
      site.map(({ id }): Edit => ({ sites: { remove: [id] } })),
      link.map(({ id }): Edit => ({ links: { remove: [id] } })),
      fc.tuple(site, fc.constantFrom('x', 'y')).map(([one, name]): Edit => ({ sites: { update: [{ ...one, name }] } })),
      fc.tuple(link, site).map(([one, { id }]): Edit => ({ links: { update: [{ ...one, to: id }] } })),
      fc.tuple(site, site).map(([a, b]): Edit => ({ links: { add: [{ id: 'L10', from: a.id, to: b.id }] } })),
    );
    const contents = ({ sites, links }: Scenario) =>
      [...sites, ...links.map((one) => ({ ...one, id: '' }))].map((item) => JSON.stringify(item)).sort();
    const property = fc.property(change, change, (a, b) => {
      const [one, other] = [merged(a, b), merged(b, a)];
      checkScenario(one.scenario);
      if (one.clashes.length === 0) expect(contents(one.scenario)).toEqual(contents(other.scenario));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
