import { getHeapStatistics } from 'node:v8';
import { InputError } from '@regraft/domain';
import { tooLarge } from './failure.ts';

const MAX_DEPTH = 32;
/** Text up to this length fits in any heap. */
const HARMLESS_LENGTH = 100_000;

/** The most that V8 spends on an object or array, and on any other value. */
const BYTES_PER_CONTAINER = 64;
const BYTES_PER_VALUE = 24;

const [QUOTE, BACKSLASH, COMMA, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\,{}[]');

/** Running out of memory inside `JSON.parse` ends the worker with all that it has open, so the text is measured first. */
function requireParsable(bytes: Uint8Array): void {
  let depth = 0;
  let needed = 2 * bytes.length;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      for (i++; i < bytes.length && bytes[i] !== QUOTE; ) i += bytes[i] === BACKSLASH ? 2 : 1;
    } else if (byte === COMMA) needed += BYTES_PER_VALUE;
    else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) depth--;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      needed += BYTES_PER_CONTAINER;
      if (++depth > MAX_DEPTH) throw tooLarge(`The JSON is nested deeper than the limit of ${MAX_DEPTH} levels.`);
    }
  }
  if (needed > 0.6 * getHeapStatistics().heap_size_limit) {
    throw tooLarge("The JSON holds more than fits in the server's memory. Send less, or raise --worker-memory.");
  }
}

/** For stored scenarios and for files out of archives, whose size the request's does not tell. */
export function parseMeasured<T>(text: string): T {
  if (text.length > HARMLESS_LENGTH) requireParsable(Buffer.from(text));
  return JSON.parse(text);
}

/** An empty body is an empty object. */
export function parseJson(bytes: Uint8Array): unknown {
  if (bytes.length === 0) return {};
  requireParsable(bytes);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw new InputError({
      message: `This is not valid JSON: ${(error as Error).message}.`,
      fix: 'Send JSON in UTF-8.',
    });
  }
}
