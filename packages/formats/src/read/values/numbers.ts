import type { DecimalMark } from '../types.ts';
import { isCurrency } from './currency.ts';

/** A number as someone wrote it. */
export interface Written {
  /** If `mark` is in doubt, the value that it has as a decimal mark. */
  value: number;
  /** The decimal mark that the text proves, or with `isDoubtful` the one mark that it has. */
  mark?: DecimalMark;
  /** `1,200` and `1.200`: the mark may also separate thousands. */
  isDoubtful?: boolean;
  currency?: string;
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

/** In threes, or in the twos of lakh and crore. */
function isGrouped(whole: string): boolean {
  return /^[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}$/.test(whole) || /^[1-9]\d?,(?:\d\d,)+\d{3}$/.test(whole);
}

function parseDigits(text: string): Written | undefined {
  if (/^\d+$/.test(text)) return { value: Number(text) };
  const last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
  const mark = last < 0 ? undefined : (text[last] as DecimalMark);
  const asDecimal = Number(text.replace(',', '.'));
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return { value: asDecimal, mark, isDoubtful: true };
  if (/^(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?$/i.test(text)) return { value: asDecimal, mark };
  if (isGrouped(text)) return { value: Number(text.replace(/\D/g, '')), mark: mark && otherMark(mark) };
  const [whole, fraction] = [text.slice(0, last), text.slice(last + 1)];
  if (!mark || whole.includes(mark) || !isGrouped(whole) || !/^\d+$/.test(fraction)) return undefined;
  return { value: Number(`${whole.replace(/\D/g, '')}.${fraction}`), mark };
}

const LONGEST_NUMBER = 400;
const PARTS = /^([^\d]*?)([.,]?\d(?:[\d.,' _]*\d)?(?:e[-+]?\d+)?)(?:[.,]-{0,2}(?!\d))?([^\d]*)$/i;

/** Reads signs, thousands separators and either decimal mark. `unit` says what else may stand beside the digits. */
export function parseNumber(written: string, unit: 'money' | RegExp | undefined): Written | undefined {
  if (written.length > LONGEST_NUMBER) return undefined;
  const text = written.normalize('NFKC').replace(/[−–‒]/g, '-').replace(/[’ʼ]/g, "'").replace(/^'/, '').trim();
  // Accounting formats write zero as a dash beside the currency.
  if (unit === 'money' && text.includes('-') && isCurrency(text.replace('-', '').trim())) return { value: 0 };
  const parts = PARTS.exec(text.replace(/^([-+(]?(?:Rp|Rs|kr|S?Fr))\./, '$1'));
  const number = parts && parseDigits(parts[2]);
  if (!number || !Number.isFinite(number.value)) return undefined;
  const around = `${parts[1]}#${parts[3]}`;
  const signs = around.replace(/[^-+()#]/g, '');
  if (!['#', '+#', '-#', '#-', '(#)'].includes(signs)) return undefined;
  const label = around.replace(/[-+()#]/g, '').trim();
  if (label !== '' && !(unit === 'money' ? isCurrency(label) : unit?.test(label))) return undefined;
  if (signs !== '#' && signs !== '+#') number.value = 0 - number.value;
  if (label !== '' && unit === 'money') number.currency = label;
  return number;
}
