import type { Field } from '@regraft/domain';
import type { Cell } from '../layer.ts';

/** A cell as text, without stray spaces; undefined if it is empty. */
export function textOf(cell: Cell): string | undefined {
  if (typeof cell !== 'string') return cell === undefined || typeof cell === 'object' ? undefined : String(cell);
  return cell.trim() || undefined;
}

export function filledCells(row: Cell[]): string[] {
  return row.flatMap((cell) => textOf(cell) ?? []);
}

/** Stands before the text of a formula that has no result. It is a character that no file holds. */
export const UNCALCULATED = '\uffff';

/** The same for texts that look the same: with accents in one piece, plain spaces, and no invisible marks. */
export function plainSpelling(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .normalize()
    .replace(/[\u00ad\u200b\u200e\u200f\u2060]/g, '')
    .replace(/\s/g, ' ');
}

/** Nothing for a text that is not JSON. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function exactTextOf(cell: Cell): string | undefined {
  return typeof cell === 'string' ? cell || undefined : textOf(cell);
}

/** Undoes the two ways in which a CSV file keeps a spreadsheet from evaluating text: `'=1+1` and `="007"`. */
export function csvTextOf(cell: Cell): string | undefined {
  const text = textOf(cell);
  if (text === undefined) return undefined;
  if (text[0] === "'") return /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
  return text[0] === '=' && /^="[^"]*"$/.test(text) ? textOf(text.slice(2, -1)) : text;
}

/** What databases and statistics programs write for "no value". */
export function isNullMarker(text: string): boolean {
  return /^(NA|<NA>|NULL|null|None|\\N)$/.test(text);
}

export interface Vocabulary<T> {
  /** Each meaning with its spellings, in lower case. */
  meanings: [T, string[]][];
  fix: string;
}

export const YES_OR_NO: Vocabulary<boolean> = {
  meanings: [
    [
      true,
      [
        'yes',
        'y',
        'true',
        't',
        '1',
        '1.0',
        'x',
        '✓',
        'existing',
        'built',
        'ja',
        'oui',
        'si',
        'sí',
        'sim',
        'wahr',
        'vrai',
      ],
    ],
    [
      false,
      [
        'no',
        'n',
        'false',
        'f',
        '0',
        '0.0',
        '-',
        'new',
        'planned',
        'proposed',
        'candidate',
        'keep',
        'drop_later',
        'add_later',
        'nein',
        'non',
        'não',
        'falsch',
        'faux',
      ],
    ],
  ],
  fix: 'Give yes or no, or leave it empty.',
};

/** Other spellings of the words that fields take. */
const SYNONYMS: Record<string, string[]> = {
  optional: ['allowed', 'free', '-'],
  required: ['mandatory', 'must', 'forced'],
  forbidden: ['excluded', 'banned', 'prohibited'],
  now: ['today'],
  later: ['future'],
};

/** Nothing for a field that holds text or a number. */
export function vocabularyOf({ kind, words }: Field): Vocabulary<string | boolean> | undefined {
  if (!words) return kind === 'flag' ? YES_OR_NO : undefined;
  return {
    meanings: words.map((word) => [word, [word, ...(SYNONYMS[word] ?? [])]]),
    fix: `Give ${words.slice(0, -1).join(', ')} or ${words.at(-1)}, or leave it empty.`,
  };
}

export function meaningOf<T>({ meanings }: Vocabulary<T>, text: string): T | undefined {
  const word = text.normalize('NFKC').toLowerCase();
  return meanings.find(([, spellings]) => spellings.includes(word))?.[0];
}
