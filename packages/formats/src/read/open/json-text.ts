import { InputError } from '@regraft/domain';

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** An id of 16 digits or more would lose some as a number. */
function withLongIntegersQuoted(text: string): string {
  if (!/[:[,]\s*\d{16}/.test(text)) return text;
  const pattern = new RegExp(String.raw`${STRING}|(?<![\d.eE+-])(\d{16,})(?![\d.eE])`, 'g');
  return text.replace(pattern, (token, digits) => (digits ? `"${digits}"` : token));
}

/** Python's `NaN` and `Infinity`, comments and trailing commas. Line numbers stay as they are. */
function withoutExtensions(text: string): string {
  const comments = new RegExp(String.raw`(${STRING})|\bNaN\b|-?\bInfinity\b|//.*|/\*[\s\S]*?(?:\*/|$)`, 'g');
  const bare = text.replace(
    comments,
    (token, string) =>
      string ?? (token === 'NaN' ? 'null' : token[0] === '/' ? token.replace(/./g, ' ') : `"${token}"`),
  );
  return bare.replace(new RegExp(String.raw`(${STRING})|,(?=\s*[}\]])`, 'g'), (_, string) => string ?? ' ');
}

/** Also takes one value a line, and gives those as a list. */
export function parseJson(file: string, written: string, strict: (text: string) => unknown = JSON.parse): unknown {
  const parseLines = (all: string): unknown[] =>
    all
      .replaceAll('\x1e', '')
      .split(/[\r\n]/)
      .flatMap((line) => (line.trim() ? [strict(line.replace(/,\s*$/, ''))] : []));
  const text = withLongIntegersQuoted(written);
  const faults: string[] = [];
  for (const parse of [
    strict,
    (all: string): unknown => strict(withoutExtensions(all)),
    parseLines,
    (all: string): unknown => parseLines(withoutExtensions(all)),
  ]) {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      faults.push(error.message);
    }
  }
  const position = /end of JSON/.test(faults[0])
    ? text.trimEnd().length
    : Number(/position (\d+)/.exec(faults[0])?.[1]);
  throw new InputError({
    file,
    line: Number.isNaN(position) ? undefined : lineAt(text, position),
    message: `This is not valid JSON: ${faults[0].replace(/ in JSON at position.*/, '').replace(/\s+/g, ' ')}.`,
    fix: 'Correct it there, or export the file again: it may have been cut short.',
  });
}

/** The line on which each object of a list starts: the top-level member `key`, or the top level itself. */
function findObjectLines(text: string, key?: string): number[] {
  const lines: number[] = [];
  const wanted = key === undefined ? Number(text.trimStart().startsWith('[')) : 2;
  let [line, depth, member] = [1, 0, ''];
  for (const [token] of text.matchAll(new RegExp(String.raw`${STRING}|[{}[\]\n]`, 'g'))) {
    if (token === '\n') line++;
    else if (token === '}' || token === ']') depth--;
    else if (token[0] === '"') member = depth === 1 ? token : member;
    else if (depth++ === wanted && (key === undefined || member === `"${key}"`)) lines.push(line);
  }
  return lines;
}

/** Searches the text only once a line is asked for. */
export function objectLines(text: string, key?: string): (index: number) => number | undefined {
  let lines: number[] | undefined;
  return (index) => {
    lines ??= findObjectLines(text, key);
    return lines[index];
  };
}
