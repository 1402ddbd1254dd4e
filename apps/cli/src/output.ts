import { writeFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { exactJson, InputError, listSome } from '@regraft/domain';
import { type Command, Option } from 'commander';
import { splitLayer } from './file-uses.ts';
import { clearProgress, say } from './terminal.ts';

export interface OutputFlags<Format extends string> {
  format: Format;
  out?: string;
}

/** A file with one of these must hold what its name says. */
const KNOWN_EXTENSIONS =
  /^(csv|tsv|xls[xm]?|ods|(geo)?json|gpkg|km[lz]|html?|pdf|docx|shp|zip|fgb|parquet|dxf|gpx|gml|graphml|xml|svg|png)$/;

/** The extensions of a format, besides its own name. */
const OTHER_NAMES: Record<string, string[]> = {
  'csv-semicolon': ['csv'],
  sites: ['csv'],
  links: ['csv'],
  futures: ['csv'],
  scenario: ['json'],
  geojson: ['json'],
  html: ['htm'],
};

/** Adds `--format`, whose default is the first of `formats` unless the name given to `--out` says another, and `--out`. */
export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(new Option('--format <format>', 'what to write').choices(formats).default(formats[0]))
    .option('--out <file>', 'write to this file; its extension sets the format if --format does not')
    .hook('preAction', () => {
      const { out, plan, actual, zones, grid, roads, sites, futures } =
        command.opts<Record<string, string | undefined>>();
      if (out === undefined) return;
      if (
        [command.args, plan, actual, zones, grid, roads, sites, futures]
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
      if (!KNOWN_EXTENSIONS.test(extension)) return;
      const fitting = formats.filter((format) => format === extension || OTHER_NAMES[format]?.includes(extension));
      const format = command.getOptionValue('format');
      if (command.getOptionValueSource('format') !== 'default') {
        if (!fitting.includes(format)) say(`warning: ${out} is written as ${format}, which is not what its name says.`);
      } else if (fitting.length === 0 || (extension === 'csv' && !fitting.includes('csv'))) {
        const message =
          fitting.length === 0
            ? `This command cannot write a .${extension} file.`
            : 'The name does not say which table to write.';
        const fix =
          fitting.length === 0
            ? `Its formats are ${listSome(formats, formats.length, formats.length)}.`
            : `Add --format ${fitting.join(' or --format ')}.`;
        throw new InputError({ file: out, message, fix });
      } else command.setOptionValue('format', fitting.includes(extension) ? extension : fitting[0]);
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
