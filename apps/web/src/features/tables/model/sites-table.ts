import { checkSite, type Issue, indexById, type Scenario } from '@regraft/domain';
import { STAGE_WORDS } from '@regraft/formats/values';
import { coordinateReader, wordReader } from './readers.ts';
import { type Column, idColumn, ownColumns, readText, type Table } from './table.ts';

const AXIS_HEADINGS = {
  geographic: { lon: 'Longitude', lat: 'Latitude' },
  flat: { lon: 'X (m)', lat: 'Y (m)' },
};

function axisColumn({ sites, settings: { coordinates } }: Scenario, axis: 'lon' | 'lat'): Column {
  return {
    key: axis,
    role: axis,
    label: AXIS_HEADINGS[coordinates][axis],
    width: 116,
    isNumeric: true,
    group: 'position',
    value: (at) => sites[at][axis],
    explain: (at) => (sites[at][axis] === undefined ? 'No position: the map places this site by guess.' : undefined),
    read: coordinateReader(axis, coordinates),
  };
}

function countLinks({ sites, links }: Scenario): Int32Array {
  const index = indexById(sites);
  const counts = new Int32Array(sites.length);
  for (const { from, to } of links) {
    counts[index.get(from) ?? -1]++;
    if (to !== from) counts[index.get(to) ?? -1]++;
  }
  return counts;
}

const linkCounts = new WeakMap<Scenario, Int32Array>();

function linkCountColumn(scenario: Scenario): Column {
  const value = (at: number): number => {
    const counts = linkCounts.get(scenario) ?? countLinks(scenario);
    linkCounts.set(scenario, counts);
    return counts[at];
  };
  return { key: 'linkCount', label: 'Links', width: 76, isNumeric: true, value };
}

/** The columns stand in the order of the canonical sites table, so that one can be pasted as it is. */
export function sitesTable(scenario: Scenario, moreOwnNames: Iterable<string> = []): Table {
  const { sites, settings } = scenario;
  return {
    kind: 'sites',
    scenario,
    items: sites,
    columns: [
      idColumn(sites),
      { key: 'name', role: 'name', label: 'Name', width: 200, value: (at) => sites[at].name, read: readText },
      axisColumn(scenario, 'lon'),
      axisColumn(scenario, 'lat'),
      {
        key: 'joins',
        role: 'joins',
        label: 'Joins',
        width: 84,
        choices: ['now', 'later'],
        value: (at) => (sites[at].joins === 'later' ? 'later' : undefined),
        read: wordReader(STAGE_WORDS, 'now'),
      },
      ...ownColumns(sites, moreOwnNames),
      linkCountColumn(scenario),
    ],
    blank: (id) => ({ id }),
    check: (site) => {
      const issues: Issue[] = [];
      checkSite(site, settings.coordinates, issues);
      return issues;
    },
  };
}
