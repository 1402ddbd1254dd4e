import { JOINS } from '@regraft/domain';
import { describeForced, forceSite } from '../sites/force-site.ts';
import { defineQuestion } from './question.ts';

export const forceSiteQuestion = defineQuestion({
  summary: 'The total if one optional site joined now, later or never, with the other sites chosen again',
  request: ({ z, basis, count }) => ({ basis, swaps: count, siteId: z.string() }),
  defaults: { basis: 'worst' },
  result({ z, ids, money }) {
    const forced = z.union([
      z.object({ possible: z.literal(true), total: money, change: money, leastChange: money, otherSites: ids }),
      z.object({ possible: z.literal(false), note: z.string() }),
    ]);
    return { siteId: z.string(), best: z.enum(JOINS), total: money, now: forced, later: forced, never: forced };
  },
  answer: ({ scenario, network, onProgress }, { basis, siteId, swaps }) =>
    forceSite(scenario, network, siteId, swaps, { basis, onProgress }),
  document: (verdict) => verdict,
  tables: {
    joins: (verdict, { scenario }) => [
      ['joins', 'total', 'change', 'least_change', 'note'],
      ...JOINS.map((joins) => {
        const forced = verdict[joins];
        const amounts = forced.possible
          ? [forced.total, forced.change, forced.leastChange]
          : [undefined, undefined, undefined];
        return [joins, ...amounts, describeForced(verdict, joins, scenario.settings.currency)];
      }),
    ],
  },
});
