import type { Certificate, Line } from '../certificate/certificate.ts';
import { Rejection } from './rejection.ts';

/** With costs up to 2^48, every weight that the checker derives from such a slope and price is an exact double. */
const LARGEST_PRICE = 3 * 2 ** 50;

/** Takes parsed JSON from anywhere, and rejects all but a well-formed certificate for this many elements. */
export function readCertificate(value: unknown, size: number): Certificate {
  const { version, lines, limits } = fieldsOf(value, 'The certificate');
  if (version !== 1) throw new Rejection('The certificate is not of version 1, the only one that this checker reads.');
  const readLines = (list: unknown, name: string): Line[] =>
    listOf(list, `The certificate's "${name}s"`).map((line, i) =>
      readLine(line, `certificate's ${name} ${i + 1}`, size),
    );
  return { version, lines: readLines(lines, 'line'), limits: readLines(limits, 'limit') };
}

export function readLine(value: unknown, name: string, size: number): Line {
  const fields = fieldsOf(value, `The ${name}`);
  const { slope } = fields;
  const elements = listOf(fields.elements, `"elements" in the ${name}`);
  const prices = listOf(fields.prices, `"prices" in the ${name}`);
  if (!isPrice(slope)) throw new Rejection(`The slope of the ${name} is not a whole number in the exact range.`);
  if (!prices.every(isPrice)) throw new Rejection(`A price in the ${name} is not a whole number in the exact range.`);
  if (elements.length !== prices.length) {
    throw new Rejection(`The ${name} has ${prices.length} prices for ${elements.length} elements.`);
  }
  const isElement = (element: unknown): element is number =>
    typeof element === 'number' && Number.isInteger(element) && element >= 0 && element < size;
  if (!elements.every(isElement)) {
    throw new Rejection(`The ${name} prices an element that is not among the ${size} of this problem.`);
  }
  return { slope, elements, prices };
}

export function isPrice(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && Math.abs(value) <= LARGEST_PRICE;
}

export function fieldsOf(value: unknown, name: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw new Rejection(`${name} is missing, or is not an object.`);
  return value as Record<string, unknown>;
}

export function listOf(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw new Rejection(`${name} is missing, or is not a list.`);
  return [...value];
}
