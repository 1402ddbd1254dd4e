import { readFileSync } from 'node:fs';
import { InfeasibleError, InputError, parseAmount } from '@regraft/domain';
import {
  type Costed,
  type Instance,
  InvalidProblemError,
  type MatroidSpec,
  type Method,
  NumericRangeError,
  overlapFrontier,
  solveInstance,
} from '@regraft/solver';
import { jsonText, type OutputFlags, writeOutput } from '../output.ts';
import { say } from '../terminal.ts';
import { textTable } from '../text-table.ts';
import { answerDocument, answerText } from './matroid-output.ts';

export interface MatroidFlags extends OutputFlags<'table' | 'json'> {
  method?: Method;
  timeLimit?: number;
  frontier?: boolean;
}

export async function runMatroid(file: string, flags: MatroidFlags): Promise<void> {
  const instance = readInstanceFile(file);
  try {
    if (flags.frontier) writeFrontier(instance, flags);
    else await writeAnswer(instance, flags);
  } catch (error) {
    const isBadInput = error instanceof InvalidProblemError || error instanceof NumericRangeError;
    throw isBadInput ? new InputError({ file, message: error.message }) : error;
  }
}

/** The library checks the fields. PowerShell's `>` saves UTF-16. */
function readInstanceFile(file: string): Instance {
  try {
    const bytes = readFileSync(file);
    return JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = code ? `This file cannot be read (${code}).` : `This is not JSON: ${message}.`;
    throw new InputError({
      file,
      message: fault,
      fix: 'Name a file with one instance; `regraft matroid --help` shows one.',
    });
  }
}

function sayWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

async function writeAnswer(instance: Instance, flags: MatroidFlags): Promise<void> {
  const answer = await solveInstance(instance, { method: flags.method, timeLimit: flags.timeLimit });
  sayWarnings(answer.warnings);
  if (flags.format === 'json') writeOutput(jsonText(answerDocument(answer)), flags);
  else if (answer.status !== 'infeasible') writeOutput(answerText(instance, answer), flags);
  if (answer.status === 'infeasible') throw new InfeasibleError(answer.reason);
  if (answer.status === 'limit' && flags.format === 'json') say('note: The answer is not proven optimal.');
}

function writeFrontier(instance: Instance, flags: MatroidFlags): void {
  const frontier = overlapFrontier(instance?.structures as Costed<MatroidSpec>[]);
  const { breakpoints, warnings } = frontier;
  const rows = frontier.rows.map(({ overlap, exactTotal }) => ({ overlap, total: parseAmount(exactTotal) }));
  sayWarnings(warnings);
  if (flags.format === 'json') writeOutput(jsonText({ rows, breakpoints, warnings }), flags);
  else writeOutput(textTable([['Overlap', 'Total'], ...rows.map(({ overlap, total }) => [overlap, total])]), flags);
}
