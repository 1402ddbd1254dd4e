import { InvalidProblemError } from '../../errors.ts';

const SHOWN_CHARACTERS = 40;

function describe(value: unknown): string {
  if (value === undefined) return 'is missing';
  if (Array.isArray(value)) return 'is a list';
  if (typeof value === 'function') return 'is a function';
  if (typeof value === 'object' && value !== null) return 'is an object';
  if (typeof value !== 'string') return `is ${String(value)}`;
  return `is the text ${JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value)}`;
}

export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

/** A value from the user and the place where it stands, so that every error can name it. */
export class Field {
  readonly value: unknown;
  readonly path: string;

  /** The path of the outermost object is empty. */
  constructor(value: unknown, path: string) {
    this.value = value;
    this.path = path;
  }

  get isGiven(): boolean {
    return this.value !== undefined;
  }

  fail(fact: string, fix: string): never {
    throw new InvalidProblemError(`${this.path || 'The instance'} ${fact}. ${fix}.`);
  }

  expected(what: string): never {
    return this.fail(describe(this.value), `Give ${what}`);
  }

  get(key: string): Field {
    return new Field(this.record(`an object with the field ${key}`)[key], this.path ? `${this.path}.${key}` : key);
  }

  /** The fields that are given. Any but the `known` is refused, since a misspelt one would change the answer unseen. */
  keys(known: readonly string[]): string[] {
    const record = this.record(`an object with ${alternatives(known)}`);
    const given = Object.keys(record).filter((key) => record[key] !== undefined);
    const unknown = given.find((key) => !known.includes(key));
    if (unknown !== undefined) this.get(unknown).fail('is not a known field', `Use ${alternatives(known)}`);
    return given;
  }

  items(what: string): Field[] {
    const { value, path } = this;
    if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && 'length' in value)) this.expected(`a list of ${what}`);
    return Array.from(value as ArrayLike<unknown>, (item, index) => new Field(item, `${path}[${index}]`));
  }

  /** A list with one item for each of `count` things. */
  itemsFor(count: number, thing: string, what: string): Field[] {
    const items = this.items(what);
    if (items.length !== count)
      this.fail(`has a length of ${items.length}, not ${count}`, `Give one for each ${thing}`);
    return items;
  }

  integer(least: number, most: number, what: string): number {
    const { value } = this;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < least || value > most) this.expected(what);
    return value + 0;
  }

  count(): number {
    return this.integer(0, Number.MAX_SAFE_INTEGER, 'a whole number from 0 to 2^53 − 1');
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    return words.find((word) => word === this.value) ?? this.expected(alternatives(words));
  }

  /** Distinct elements of a ground set of this size. */
  elements(size: number): number[] {
    const seen = new Set<number>();
    for (const item of this.items('elements')) {
      const element = item.integer(0, size - 1, `one of the ${size} elements, which are numbered from 0`);
      if (seen.has(element)) item.fail(`repeats element ${element}`, 'List it once');
      seen.add(element);
    }
    return [...seen];
  }

  callback<Argument>(what: string): (argument: Argument) => unknown {
    if (typeof this.value !== 'function') this.expected(`a function ${what}`);
    return this.value as (argument: Argument) => unknown;
  }

  private record(what: string): Record<string, unknown> {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.expected(what);
    return value as Record<string, unknown>;
  }
}
