import type { Graph } from '@regraft/solver';
import type { Instance } from './families.ts';

/** One flow that feeds every site is a small model with a weak bound. A flow to each site is large and tight. */
export type Flows = 'one flow' | 'a flow per site';

/** One budget of a connected instance as a mixed-integer model, in LP format. Each tree is directed away from site 0. */
export function flowModel(instance: Instance, swaps: number, flows: Flows): string {
  const links = [...instance.from.keys()];
  const stages = [
    { tree: 'x', costs: instance.now },
    { tree: 'y', costs: instance.later },
  ];
  const arcs = [...links.map((link) => 2 * link), ...links.map((link) => 2 * link + 1)];
  return [
    'Minimize',
    ...stages.flatMap(({ tree, costs }) => arcs.map((arc) => `+ ${costs[arc >> 1]} ${tree}${arc}`)),
    'Subject To',
    ...stages.flatMap(({ tree }) => treeRows(instance, tree, arcs, flows)),
    ...stages.flatMap(({ tree }) => links.map((link) => `z${link} - ${tree}${2 * link} - ${tree}${2 * link + 1} <= 0`)),
    `${links.map((link) => `z${link}`).join(' + ')} >= ${instance.vertexCount - 1 - swaps}`,
    'Binaries',
    ...stages.flatMap(({ tree }) => arcs.map((arc) => `${tree}${arc}`)),
    'End',
  ].join('\n');
}

/** Arc 2i runs along link i, and arc 2i + 1 against it. */
export function treeRows({ vertexCount, from, to }: Graph, tree: string, arcs: number[], flows: Flows): string[] {
  const sites = Array.from({ length: vertexCount }, (_, site) => site);
  const arcsInto = sites.map((site) => arcs.filter((arc) => (arc & 1 ? from : to)[arc >> 1] === site));
  const fed = sites.slice(1);
  const flowRows = (targets: number[], index: number): string[] => {
    const flow = (arc: number): string => `f${tree}${index}_${arc}`;
    const netInflow = (site: number): string =>
      arcsInto[site].map((arc) => `+ ${flow(arc)} - ${flow(arc ^ 1)}`).join(' ');
    return [
      ...fed.map((site) => `${netInflow(site)} = ${Number(targets.includes(site))}`),
      ...arcs.map((arc) => `${flow(arc)} - ${targets.length} ${tree}${arc} <= 0`),
    ];
  };
  return [
    ...sites.map((site) => `${arcsInto[site].map((arc) => `${tree}${arc}`).join(' + ')} = ${Math.min(site, 1)}`),
    ...(flows === 'one flow' ? [fed] : fed.map((site) => [site])).flatMap(flowRows),
  ];
}
