import { type Amount, formatAmount, formatCount, parseAmount, subtractAmounts } from '@regraft/domain';
import type { Instance, InstanceAnswer, LimitAnswer, OptimalAnswer } from '@regraft/solver';
import { textTable } from '../text-table.ts';

/** The library writes exact amounts as plain decimals. */
function amountOf(text: string): Amount {
  return parseAmount(text) as Amount;
}

/** The library's answer, with amounts as plain numbers of every digit. `total` and `bases` are always there. */
export function answerDocument(answer: InstanceAnswer): object {
  const absent = { total: undefined, exactTotal: undefined, bound: undefined, exactBound: undefined, bases: [] };
  const { status, total: _total, exactTotal, bound: _bound, exactBound, ...rest } = { ...absent, ...answer };
  const total = exactTotal ? amountOf(exactTotal) : null;
  const bound = exactBound ? amountOf(exactBound) : undefined;
  return { status, total, bound, gap: bound && total && subtractAmounts(total, bound), ...rest };
}

export function answerText(instance: Instance, answer: OptimalAnswer | LimitAnswer): string {
  const { bases, exactTotal, overlap = 0 } = answer;
  const verdict =
    answer.status === 'optimal'
      ? `Optimal (${answer.method}).`
      : `Not proven: no solution costs less than ${formatAmount(amountOf(answer.exactBound))}.`;
  if (!bases || !exactTotal) return `No solution was found, but one may exist. ${verdict}\n`;
  const names = instance.structures.map(({ name }, index) => (typeof name === 'string' ? name : `Base ${index + 1}`));
  const rows = bases[0].flatMap((_, element) => {
    const amounts = bases.map((base) => base[element]);
    return amounts.some((amount) => amount > 0) ? [[`${element}`, ...amounts, Math.min(...amounts)]] : [];
  });
  const penalty = answer.status === 'optimal' && answer.penalty ? `, of which ${answer.penalty} is penalty` : '';
  const summary = `Total ${formatAmount(amountOf(exactTotal))}${penalty}, with an overlap of ${formatCount(overlap)}.`;
  return `${textTable([['Element', ...names, 'Overlap'], ...rows])}\n${summary} ${verdict}\n`;
}
