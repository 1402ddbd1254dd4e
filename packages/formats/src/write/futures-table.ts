import type { Scenario } from '@regraft/domain';
import type { Table } from './table.ts';

/** As it is read. A table tells futures apart by name, so one whose name is taken or empty gets its id as well. */
export function futuresTable({ futures = [] }: Scenario): Table {
  const names = new Set(['']);
  const rows = futures.flatMap(({ id, name: own, weight, links = [], zones = [], absentSites = [] }): Table => {
    const name = names.has(own.trim()) ? `${own} (${id})`.trim() : own;
    names.add(name.trim());
    const events: Table = [
      ...zones.map(({ id, outcome }) => [undefined, id, undefined, outcome]),
      ...absentSites.map((id) => [undefined, undefined, id, 'absent']),
      ...links.map(({ id, outcome }) => [id, undefined, undefined, outcome]),
    ];
    return (events.length > 0 ? events : [Array(4).fill(undefined)]).map((cells) => [name, weight, ...cells]);
  });
  return [['future', 'weight', 'link', 'zone', 'site', 'outcome'], ...rows];
}
