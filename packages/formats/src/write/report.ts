import {
  counted,
  decimalsFor,
  formatAmount,
  formatInCurrency,
  groupDigits,
  isAmount,
  subtractAmounts,
} from '@regraft/domain';
import {
  BASIS_LABELS,
  type BuildStep,
  buildSteps,
  describeFrontier,
  describeGoal,
  describeSaving,
  describeSites,
  hasSiteOutcomes,
  type PlanExport,
  type Quantity,
  quantitiesOf,
  savingShown,
  siteOutcomes,
  siteSummary,
  siteSummaryTable,
  type Table,
} from '@regraft/planner';
import { billOfQuantities } from './bill.ts';
import { cellText } from './csv.ts';
import { assumptionFacts, proofText, savingFacts, swapSteps, warningsOf } from './facts.ts';
import { Markup, markup } from './markup.ts';
import { reportChart } from './report-chart.ts';
import { reportMap } from './report-map.ts';
import type { Cell } from './table.ts';

const STYLE = `
body { font: 14px/1.5 Inter, system-ui, sans-serif; color: #1c2430; max-width: 760px; margin: 32px auto; padding: 0 20px; }
h1 { font-size: 24px; margin: 0; } h2 { font-size: 16px; margin: 28px 0 8px; break-after: avoid; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 3px 12px 3px 0; border-bottom: 1px solid #e3e6ea; overflow-wrap: anywhere; }
th { font-weight: 500; color: #55606e; } th[scope=row] { width: 36%; } .summed tr:last-child > * { font-weight: 600; color: inherit; }
.dense { font-size: 12px; } .dense td:first-child { white-space: nowrap; }
.lead { font-size: 16px; } .muted { color: #55606e; margin: 2px 0; } .warning { border-left: 3px solid #d97706; padding-left: 10px; }
 .number { text-align: right; white-space: nowrap; }
.wide { font-size: 11.5px; } .wide :is(th, td) { padding-right: 8px; overflow-wrap: break-word; } .wide th { white-space: normal; }
tr, svg { break-inside: avoid; } svg text { font-size: 10.5px; fill: #39424e; } circle { fill: #1c2430; }
.halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; } .framed { border: 1px solid #d5d9df; border-radius: 6px; }
.zone { fill: #a855f7; fill-opacity: 0.1; fill-rule: evenodd; stroke: #a855f7; stroke-opacity: 0.5; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 4px 0; font-size: 12.5px; }
@media print { body { margin: 0; max-width: none; } }`;

/** More would not be read on paper. */
const MAX_ROWS = 2000;

function shown(cell: Cell, decimals: number): string {
  if (isAmount(cell)) return formatAmount(cell, decimals);
  return typeof cell === 'number' ? cellText(cell).replace(/\d+/, groupDigits) : cellText(cell);
}

/** A column of figures goes right. Its amounts share their decimals, as do its other numbers. */
function htmlTable(header: Cell[] | undefined, all: Table, currency: string, kind = ''): Markup {
  const rows = all.slice(0, MAX_ROWS);
  const columns = (header ?? rows[0]).map((_, column) => {
    const cells = rows.map((row) => row[column]);
    const isNumeric = cells.every((cell) => typeof cell !== 'string');
    const hasFractions = isNumeric && cells.some((cell) => typeof cell === 'number' && !Number.isInteger(cell));
    const decimals = decimalsFor(currency, cells.filter(isAmount));
    const text = (cell: Cell): string =>
      hasFractions && typeof cell === 'number' ? cell.toFixed(2).replace(/\d+/, groupDigits) : shown(cell, decimals);
    return { text, align: isNumeric && new Markup(' class="number"') };
  });
  const cellAt = (cell: Cell, i: number): Markup =>
    !header && i === 0
      ? markup`<th scope="row">${cellText(cell)}</th>`
      : markup`<td${columns[i].align}>${columns[i].text(cell)}</td>`;
  const head =
    header &&
    markup`<thead><tr>${header.map((cell, i) => markup`<th${columns[i].align}>${cellText(cell)}</th>`)}</tr></thead>`;
  const body = rows.map((row) => markup`<tr>${columns.map((_, i) => cellAt(row[i], i))}</tr>\n`);
  const rest =
    all.length > MAX_ROWS &&
    markup`<p>… and ${counted(all.length - MAX_ROWS, 'more row')}, which the workbook lists.</p>`;
  return markup`<table class="${kind}">${head}<tbody>${body}</tbody></table>${rest}`;
}

function linkText({ link, fromName, toName }: BuildStep): string {
  return `${fromName || link.from} – ${toName || link.to} (${link.id})`;
}

function swapTable(swaps: BuildStep[], currency: string): Markup {
  if (swaps.length === 0) return markup`<p>This plan swaps no links.</p>`;
  const rows = swaps.map((step) => [
    step.action === 'add_later' ? 'Add' : 'Drop',
    linkText(step),
    step.routeKm,
    step.costNow,
    step.costLow,
    step.costHigh,
    step.swapCost,
    step.planCost,
  ]);
  const header = ['Later', 'Link', 'km', 'Cost now', 'Later, low', 'Later, high', 'To swap', 'Plan pays'];
  return markup`${htmlTable(header, rows, currency, 'dense')}
<p class="muted">For a dropped link the plan pays its cost now and the cost to retire it; for an added one, the cost to add it and its later cost.</p>`;
}

function buildTable(steps: BuildStep[], currency: string): Markup {
  const rows = steps
    .filter(({ action }) => action === 'keep' || action === 'drop_later')
    .map((step, i) => [
      i + 1,
      linkText(step),
      step.action === 'keep' ? 'Keep' : 'Drop',
      step.routeKm,
      step.costNow,
      step.load,
    ]);
  return rows.length > 0
    ? htmlTable(
        ['Order', 'Link', 'Later', 'km', 'Cost now', ...(steps[0].load === undefined ? [] : ['Load'])],
        rows,
        currency,
      )
    : markup`<p>None.</p>`;
}

function sitesSection(input: PlanExport): Markup {
  const { scenario, network, plan } = input;
  const summary = siteSummary(scenario, network, plan);
  const [header, ...rows] = siteSummaryTable(scenario, summary);
  return markup`<h2>Who is connected</h2>${htmlTable(header, rows, '')}<p>${describeSites(input, summary).join(' ')}</p>`;
}

function leadText({ scenario, plan, futures }: PlanExport): string {
  const { now, added, retired } = quantitiesOf(scenario, plan);
  const { currency } = scenario.settings;
  const size = ({ links, routeKm }: Quantity): string =>
    `${counted(links, 'link')}${routeKm ? ` (${shown(Number(routeKm.toFixed(routeKm < 100 ? 2 : 0)), 0)} km)` : ''}`;
  const changes = [added.links > 0 && `add ${size(added)}`, retired.links > 0 && `retire ${size(retired)}`].filter(
    Boolean,
  );
  const build = `Build ${size(now)} now, for ${formatInCurrency(now.cost, currency)}.`;
  const total = `The total is ${formatInCurrency(plan.total, currency)}.`;
  return futures
    ? `${build} ${total} ${futures.story}`
    : `${build} Later, ${changes.join(' and ') || 'change nothing'}. ${total}`;
}

/** One printable page that loads nothing and runs nothing. */
export function planReport(input: PlanExport): string {
  const { scenario, network, plan, rows, laterLabel, tables = {} } = input;
  const { currency } = scenario.settings;
  const saving = savingShown(input);
  const [billHeader, ...bill] = billOfQuantities(scenario, plan);
  const steps = buildSteps(scenario, network, plan);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${scenario.name}: build plan</title><style>${new Markup(STYLE)}</style></head><body><main>
<h1>${scenario.name}</h1><p class="muted">Build plan of ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}</p><p>${scenario.description}</p>
<h2>The plan</h2><p class="lead">${leadText(input)} ${saving && describeSaving(saving, currency)}</p>
<p>${laterLabel ?? BASIS_LABELS[plan.basis]}, ${describeGoal(plan.goal)}. ${proofText(input)}.</p>
${warningsOf(input).map((message) => markup`<p class="warning">${message}</p>`)}
<h2>Map</h2>${reportMap(scenario, steps, siteOutcomes(scenario, network))}
${hasSiteOutcomes(scenario, network) && sitesSection(input)}
<h2>Bill of quantities</h2>${htmlTable(billHeader, bill, currency, 'summed')}
${saving && markup`<h2>Against the ordinary plan</h2>${htmlTable(undefined, savingFacts(saving), currency, 'summed')}`}
${rows && markup`<h2>What swaps save</h2><p>${describeFrontier(network, plan, rows, currency)}</p>${rows.length > 1 && reportChart(rows, plan, saving && subtractAmounts(saving.ordinary.total, saving.ordinary.parts.penalty))}`}
${Object.entries(tables).map(([title, [header, ...body]]) => markup`<h2>${title}</h2>${htmlTable(header, body, currency, header.length > 6 ? 'wide' : '')}`)}
<h2>Assumptions</h2>${htmlTable(undefined, assumptionFacts(input, []), currency)}
${!input.futures && markup`<h2>Swaps</h2>${swapTable(swapSteps(steps), currency)}`}
<h2>Links to build now</h2>${buildTable(steps, currency)}
</main></body></html>
`.text;
}
