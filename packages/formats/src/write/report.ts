import { formatAmount, groupDigits } from '@regraft/domain';
import type { PlanExport } from '@regraft/planner';
import { ACTION_LABELS, type BuildStep, buildSteps, frontierSummary } from '@regraft/planner';
import { cellText } from './csv.ts';
import { assumptionFacts, type Fact, resultFacts, swapSteps } from './facts.ts';
import { Markup, markup } from './markup.ts';
import { reportChart } from './report-chart.ts';
import { reportMap } from './report-map.ts';
import type { Cell } from './table.ts';

const STYLE = `
body { font: 14px/1.5 Inter, system-ui, sans-serif; color: #1c2430; max-width: 760px; margin: 32px auto; padding: 0 20px; }
h1 { font-size: 24px; margin: 0; } h2 { font-size: 16px; margin: 28px 0 8px; break-after: avoid; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 3px 12px 3px 0; border-bottom: 1px solid #e3e6ea; overflow-wrap: anywhere; }
th { font-weight: 500; color: #55606e; } th[scope=row] { width: 42%; } .number { text-align: right; white-space: nowrap; }
tr, svg { break-inside: avoid; } svg text { font-size: 10.5px; fill: #39424e; } circle { fill: #1c2430; }
.halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; } .framed { border: 1px solid #d5d9df; border-radius: 6px; }
.zone { fill: #a855f7; fill-opacity: 0.1; fill-rule: evenodd; stroke: #a855f7; stroke-opacity: 0.5; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 4px 0; font-size: 12.5px; }
@media print { body { margin: 0; max-width: none; } }`;

function shown(cell: Cell): string {
  if (typeof cell === 'object') return formatAmount(cell);
  return typeof cell === 'number' ? cellText(cell).replace(/\d+/, groupDigits) : cellText(cell);
}

function factTable(facts: Fact[]): Markup {
  return markup`<table>${facts.map(([label, value]) => markup`<tr><th scope="row">${label}</th><td>${shown(value)}</td></tr>`)}</table>`;
}

function swapTable(swaps: BuildStep[]): Markup {
  if (swaps.length === 0) return markup`<p>This plan swaps no links.</p>`;
  const numbers = (tag: string, cells: (string | undefined)[]): Markup[] =>
    cells.map((cell) => markup`<${tag} class="number">${cell}</${tag}>`);
  const rows = swaps.map(({ action, link, fromName, toName, lengthKm, costNow, costLow, costHigh }) => {
    const figures = [lengthKm?.toFixed(1), ...[costNow, costLow, costHigh].map((cost) => formatAmount(cost, 2))];
    return markup`<tr><td>${ACTION_LABELS[action]}</td><td>${fromName || link.from} – ${toName || link.to} (${link.id})</td>${numbers('td', figures)}</tr>\n`;
  });
  return markup`<table><thead><tr><th>Action</th><th>Link</th>${numbers('th', ['km', 'Cost now', 'Later, low', 'Later, high'])}</tr></thead><tbody>${rows}</tbody></table>`;
}

/** One printable page that loads nothing and runs nothing. */
export function planReport(input: PlanExport): string {
  const { scenario, network, plan, rows } = input;
  const steps = buildSteps(scenario, network, plan);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${scenario.name}: build plan</title><style>${new Markup(STYLE)}</style></head><body><main>
<h1>${scenario.name}</h1><p>${scenario.description}</p>
<h2>The plan</h2>${factTable(resultFacts(input, steps))}
<h2>Map</h2>${reportMap(scenario, steps)}
${rows && markup`<h2>What swaps save</h2><p>${frontierSummary(rows).sentence}</p>${rows.length > 1 && reportChart(rows, plan)}`}
<h2>Assumptions</h2>${factTable(assumptionFacts(input))}
<h2>Swaps</h2>${swapTable(swapSteps(steps))}
</main></body></html>
`.text;
}
