import { type Amount, counted, formatCount, subtractAmounts } from '@regraft/domain';
import { amountOfPart, BASIS_LABELS, describeCriterion, describeGap, PART_LABELS } from '@regraft/planner';
import { Check } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { formatKm, formatPercent, moneyColumn } from '../../ui/format.ts';
import { type Contender, countBuiltNow, currencyOf, gapTo } from './contenders.ts';
import { changesFromFirst, type Differences } from './differences.ts';
import type { Column, Comparison } from './use-columns.ts';

type Money = (amount: Amount) => string;

interface Line {
  label: string;
  className?: string;
  /** A figure, and a remark that stands before it. */
  cell: (contender: Contender) => [figure: ReactNode, remark?: ReactNode];
}

const PROOF_BADGES = {
  ordinary: undefined,
  bounded: undefined,
  checking: <span className="badge">Checking…</span>,
  failed: <span className="badge error">Not proven</span>,
  proven: (
    <span className="badge good">
      <Check size={13} aria-hidden />
      Proven optimal
    </span>
  ),
};

function signed(amount: Amount, money: Money): string {
  if (amount.units === 0n) return 'same';
  const size = { ...amount, units: amount.units < 0n ? -amount.units : amount.units };
  return `${amount.units < 0n ? '−' : '+'}${money(size)}`;
}

function partLines(contenders: Contender[], money: Money): Line[] {
  const [first] = contenders;
  return (['now', 'later', 'add', 'drop', 'alone'] as const)
    .filter((part, place) => place < 2 || contenders.some(({ plan }) => amountOfPart(plan.parts, part).units !== 0n))
    .map((part) => ({
      label: PART_LABELS[part],
      className: 'totals-part',
      cell: (contender) => {
        const amount = amountOfPart(contender.plan.parts, part);
        const isComparable =
          contender !== first && amountOfPart(first.plan.parts, part).units !== 0n && gapTo(first, contender);
        return [
          money(amount),
          isComparable && signed(subtractAmounts(amount, amountOfPart(first.plan.parts, part)), money),
        ];
      },
    }));
}

function gapCell(first: Contender, contender: Contender, money: Money): ReturnType<Line['cell']> {
  if (contender === first) return ['–'];
  const gap = gapTo(first, contender);
  if (!gap) return ['–', 'another currency'];
  const isSaving = gap.amount.units < 0n;
  return [
    <span key="gap" className={isSaving ? 'totals-saving' : undefined}>
      {signed(gap.amount, money)}
    </span>,
    gap.share ? `${formatPercent(Math.abs(gap.share))} ${isSaving ? 'less' : 'more'}` : undefined,
  ];
}

function changesCell(differences: Differences, contender: Contender): ReturnType<Line['cell']> {
  if (contender === differences.contenders[0]) return ['–'];
  const changes = changesFromFirst(differences, contender);
  if (!changes) return ['–', 'another network'];
  const { gained, lost } = changes;
  return [gained + lost === 0 ? 'same' : `${formatCount(gained)} in, ${formatCount(lost)} out`];
}

/** More would push the maps off the screen. */
const MOST_FUTURES = 8;

/** The total in each future of the first plan, where another plan's scenario has one of that name. */
function futureLines(first: Contender, money: Money): Line[] {
  const all = first.futures?.futures ?? [];
  return (all.length > MOST_FUTURES ? [] : all).map(({ name }) => ({
    label: `If: ${name}`,
    className: 'totals-part',
    cell: ({ futures: answer, isOrdinary }) => {
      const place = answer?.futures.findIndex((future) => future.name === name) ?? -1;
      const own = (isOrdinary ? answer?.rivals.ordinary : answer)?.futures[place];
      return own?.total ? [money(own.total), own.swaps > 0 && counted(own.swaps, 'swap')] : ['–'];
    },
  }));
}

function linesOf({ contenders, proofOf }: Comparison, differences: Differences): Line[] {
  const [first] = contenders;
  const money = moneyColumn(
    currencyOf(first),
    contenders.flatMap(({ plan }) => [plan.total, ...Object.values(plan.parts)]),
  );
  return [
    {
      label: first.futures ? describeCriterion(first.futures) : `${BASIS_LABELS[first.plan.basis]} total`,
      className: 'totals-total',
      cell: (contender) => [
        `${money(contender.plan.total)} ${currencyOf(contender)}`.trim(),
        contender.futures && proofOf(contender) === 'bounded'
          ? describeGap({ ...contender.futures, upperBound: contender.futures.total }).replace(' possible', '')
          : PROOF_BADGES[proofOf(contender)],
      ],
    },
    ...partLines(contenders, money),
    {
      label: `Total against ${first.letter}`,
      className: 'totals-gap',
      cell: (contender) => gapCell(first, contender, money),
    },
    ...futureLines(first, money),
    {
      label: first.futures ? 'Most swaps in a future' : 'Swaps used later',
      cell: ({ plan }) => [formatCount(plan.swaps)],
    },
    {
      label: 'Links built now',
      cell: (contender) => [
        formatCount(countBuiltNow(contender)),
        contender.builtKm !== undefined && formatKm(contender.builtKm),
      ],
    },
    { label: `Links built now against ${first.letter}`, cell: (contender) => changesCell(differences, contender) },
  ];
}

function LineCell({ line, contender }: { line: Line; contender?: Contender }): ReactElement {
  const [figure, remark] = contender ? line.cell(contender) : [];
  return (
    <td className="num">
      <div className="totals-cell">
        {remark && <span className="totals-remark">{remark}</span>}
        <span className="totals-figure">{figure}</span>
      </div>
    </td>
  );
}

interface TotalsTableProps {
  comparison: Comparison;
  /** There are none until some column has a plan. */
  differences?: Differences;
  head: (column: Column) => ReactNode;
}

export function TotalsTable({ comparison, differences, head }: TotalsTableProps): ReactElement {
  const { columns } = comparison;
  return (
    <table className="data-table totals" aria-label="Totals compared">
      <thead>
        <tr>
          <th scope="col">Scenario, and swaps allowed later</th>
          {columns.map((column) => (
            <th key={column.pin.key} scope="col" aria-label={`Plan ${column.letter}`}>
              {head(column)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {(differences ? linesOf(comparison, differences) : []).map((line) => (
          <tr key={line.label} className={line.className}>
            <th scope="row">{line.label}</th>
            {columns.map(({ pin, contender }) => (
              <LineCell key={pin.key} line={line} contender={contender} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
