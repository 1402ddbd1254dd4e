import { amountText, isAmount } from './money.ts';

function isPrimitive(value: unknown): boolean {
  return typeof value !== 'object' && typeof value !== 'bigint';
}

/** JSON in which amounts and bigints are plain numbers with their exact digits, and typed arrays are arrays. */
export function exactJson(value: unknown): string {
  if (typeof value === 'bigint') return value.toString();
  if (value === undefined || value === null) return 'null';
  if (typeof value !== 'object' || value instanceof Date) return JSON.stringify(value);
  if (isAmount(value)) return amountText(value);
  if (ArrayBuffer.isView(value)) return exactJson(Array.from(value as Float64Array));
  if (Array.isArray(value)) {
    return value.every(isPrimitive) ? JSON.stringify(value) : `[${value.map(exactJson).join(',')}]`;
  }
  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined) members.push(`${JSON.stringify(key)}:${exactJson(member)}`);
  }
  return `{${members.join(',')}}`;
}
