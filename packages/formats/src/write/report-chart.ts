import { type Amount, amountToNumber, formatAmount, formatCount } from '@regraft/domain';
import type { FrontierRow, Plan } from '@regraft/planner';
import { LINE_STYLES } from './line-styles.ts';
import { type Markup, markup } from './markup.ts';

const [LEFT, RIGHT, TOP, BOTTOM] = [120, 700, 16, 170];

/** Total against budget, with the ordinary plan as a line and this plan marked. Needs two rows or more. */
export function reportChart(rows: FrontierRow[], plan: Plan, ordinary?: Amount): Markup {
  const first = rows[0];
  const last = rows[rows.length - 1];
  const levels = [first.total, last.total, ...(ordinary ? [ordinary] : [])];
  const [most, least] = [Math.max(...levels.map(amountToNumber)), Math.min(...levels.map(amountToNumber))];
  const x = (row: FrontierRow): number =>
    Math.round(LEFT + ((row.swaps - first.swaps) / (last.swaps - first.swaps)) * (RIGHT - LEFT));
  const y = (row: Pick<FrontierRow, 'total'>): string =>
    (TOP + ((most - amountToNumber(row.total)) / (most - least || 1)) * (BOTTOM - TOP)).toFixed(1);
  // A level is labelled only where it is clear of those before it.
  const labelled = levels
    .map((total) => ({ total }))
    .filter((row, i, all) => all.slice(0, i).every((other) => Math.abs(Number(y(row)) - Number(y(other))) > 12));
  const drawn = rows.filter((row, i) => i === 0 || x(row) !== x(rows[i - 1]));
  const ticks = [...new Set([0, 1, 2, 3, 4].map((quarter) => rows[Math.round((quarter * (rows.length - 1)) / 4)]))];
  const marked = rows[plan.swaps - first.swaps];
  const { colour } = LINE_STYLES.keep;
  return markup`<svg viewBox="0 0 720 210" role="img" aria-label="Total against swaps allowed later">
${labelled.map((row) => markup`<path d="M${LEFT} ${y(row)}H${RIGHT}" stroke="#d5d9df"/><text x="${LEFT - 8}" y="${y(row)}" dy="3" text-anchor="end">${formatAmount(row.total, most - least < 100 ? 2 : 0)}</text>`)}
${ticks.map((row) => markup`<text x="${x(row)}" y="${BOTTOM + 18}" text-anchor="middle">${formatCount(row.swaps)}</text>`)}
<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 36}" text-anchor="middle">Swaps allowed later</text>
${ordinary && markup`<path d="M${LEFT} ${y({ total: ordinary })}H${RIGHT}" stroke="#55606e" stroke-dasharray="5 4"/><text class="halo" x="${RIGHT}" y="${y({ total: ordinary })}" dy="-5" text-anchor="end">Ordinary plan</text>`}
<path d="M${drawn.map((row) => `${x(row)} ${y(row)}`).join('L')}" fill="none" stroke="${colour}" stroke-width="2"/>
${marked && markup`<circle cx="${x(marked)}" cy="${y(marked)}" r="5" style="fill:${colour}"/><text class="halo" x="${Math.min(x(marked) + 8, RIGHT - 30)}" y="${y(marked)}" dy="-8">This plan</text>`}</svg>`;
}
