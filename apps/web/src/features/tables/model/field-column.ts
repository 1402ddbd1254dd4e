import { amountFromNumber, decimalsFor, type Field, type FieldValue, formatAmount } from '@regraft/domain';
import { type Role, vocabularyOf } from '@regraft/formats/values';
import { numberReader, wordReader } from './readers.ts';
import { type Column, readText, type Value } from './table.ts';

const CENT = amountFromNumber(0.01);
const WIDTH_PER_LETTER = 6.5;

/** How a table shows and takes a field of the model. */
export function fieldColumn<Item>(
  items: readonly Item[],
  field: Field<Role> & { key: keyof Item & string },
  currency = '',
): Column {
  const { key, column: role, label, kind, words, hint } = field;
  const value = (at: number): Value => {
    const stored = items[at][key] as FieldValue;
    if (typeof stored === 'boolean') return stored ? 'yes' : undefined;
    return stored === words?.[0] ? undefined : stored;
  };
  const width = Math.max(kind === 'money' ? 108 : 84, Math.round(34 + WIDTH_PER_LETTER * label.length));
  const column = { key, role, label, width, value, explain: () => hint };
  const vocabulary = vocabularyOf(field);
  if (vocabulary)
    return {
      ...column,
      choices: words ? [...words] : ['no', 'yes'],
      read: wordReader(vocabulary, words?.[0] ?? false),
    };
  if (kind === 'text') return { ...column, width: 200, read: readText };
  if (kind !== 'money') return { ...column, isNumeric: true, read: numberReader(/^$/) };
  const decimals = decimalsFor(currency, [CENT]);
  return {
    ...column,
    isNumeric: true,
    // No digit that was given is hidden.
    format(number, isDerived): string {
      const amount = amountFromNumber(number);
      return formatAmount(amount, isDerived ? decimals : Math.max(decimals, amount.decimals));
    },
    read: numberReader('money'),
  };
}
