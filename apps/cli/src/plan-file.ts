import { readFileSync } from 'node:fs';
import { InputError } from '@regraft/domain';

/** The text of a plan that `solve --format json` wrote. PowerShell's `>` saves it as UTF-16. */
export function readPlanText(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    const message = `This file cannot be read (${(error as NodeJS.ErrnoException).code}).`;
    throw new InputError({ file: path, message, fix: 'Name a file that `regraft solve --format json` wrote.' });
  }
}
