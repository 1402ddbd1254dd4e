import { writeFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { exactJson, InputError } from '@regraft/domain';
import { type Command, Option } from 'commander';
import { splitLayer } from './file-uses.ts';
import { clearProgress } from './terminal.ts';

export interface OutputFlags<Format extends string> {
  format: Format;
  out?: string;
}

/** Adds `--format`, whose default is the first of `formats` unless the name given to `--out` says another, and `--out`. */
export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(new Option('--format <format>', 'what to write').choices(formats).default(formats[0]))
    .option('--out <file>', 'write to this file; its extension sets the format if --format does not')
    .hook('preAction', () => {
      const { out, plan, actual, zones, grid, roads, sites } = command.opts<Record<string, string | undefined>>();
      if (out === undefined) return;
      if (
        [command.args, plan, actual, zones, grid, roads, sites]
          .flat()
          .some((input) => input !== undefined && resolve(splitLayer(input).path) === resolve(out))
      ) {
        throw new InputError({
          file: out,
          message: 'This is one of the input files.',
          fix: 'Give --out another name.',
        });
      }
      const extension = extname(out).slice(1).toLowerCase();
      if (command.getOptionValueSource('format') === 'default' && formats.includes(extension))
        command.setOptionValue('format', extension);
    });
}

export function writeOutput(content: string | Uint8Array | Uint8Array[], { format, out }: OutputFlags<string>): void {
  const pieces = Array.isArray(content) ? content : [content];
  clearProgress();
  if (out === undefined) {
    if ((format === 'xlsx' || format === 'gpkg') && process.stdout.isTTY) {
      throw new InputError({ message: 'This format cannot be shown in a terminal.', fix: `Add --out plan.${format}.` });
    }
    for (const piece of pieces) process.stdout.write(piece);
    return;
  }
  try {
    for (const [i, piece] of pieces.entries()) writeFileSync(out, piece, { flag: i === 0 ? 'w' : 'a' });
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ENOENT', 'ENOTDIR', 'EISDIR', 'EACCES', 'EPERM', 'EBUSY', 'EROFS'].includes(code)) throw error;
    const fix =
      'Name a file in a folder that exists and that you may write to, and close any program that has it open.';
    throw new InputError({ file: out, message: `This file cannot be written (${code}).`, fix });
  }
}

export function jsonText(value: unknown): string {
  return `${exactJson(value)}\n`;
}

const ITEMS_PER_PIECE = 50_000;

/** `jsonText` of an object whose lists may be too long for one string. */
export function jsonPieces(value: object): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const add = (text: string): number => pieces.push(Buffer.from(text));
  for (const [key, member] of Object.entries(value)) {
    add(`${pieces.length === 0 ? '{' : ','}${JSON.stringify(key)}:${Array.isArray(member) ? '[' : exactJson(member)}`);
    if (!Array.isArray(member)) continue;
    for (let start = 0; start < member.length; start += ITEMS_PER_PIECE) {
      add((start === 0 ? '' : ',') + exactJson(member.slice(start, start + ITEMS_PER_PIECE)).slice(1, -1));
    }
    add(']');
  }
  add('}\n');
  return pieces;
}
