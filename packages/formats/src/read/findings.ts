import { counted, InputError, type Issue, listSome, type Warning } from '@regraft/domain';

const MAX_ISSUES = 200;

/** Gathers what is wrong with the files, so that all of it is reported at once. */
export class Findings {
  readonly issues: Issue[] = [];
  readonly warnings: Warning[] = [];

  /** Throws once there are so many faults that looking further helps nobody. */
  fault(issue: Issue): void {
    this.issues.push(issue);
    if (this.issues.length < MAX_ISSUES) return;
    const message = `Stopped after ${MAX_ISSUES} faults.`;
    throw new InputError({ code: 'limit', message, fix: 'Mend these, then try again.' });
  }

  warn(code: string, where: string, message: string): void {
    const warning = { code, message: `${where}: ${message}` };
    if (!this.warnings.some((given) => given.message === warning.message)) this.warnings.push(warning);
  }

  /** Runs a step whose failure need not stop the others. Passing a limit stops everything. */
  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InputError) || error.issues[0].code === 'limit') throw error;
      for (const issue of error.issues) this.fault(issue);
      return undefined;
    }
  }
}

/** Counts the cases of one warning, and keeps the first few to show. */
export class Tally {
  count = 0;
  private readonly examples: string[] = [];

  add(example: string): void {
    if (this.count++ < 3) this.examples.push(example);
  }

  /** `5 rows (line 2, line 7, line 9 and 2 more)`. */
  describe(singular: string, plural?: string): string {
    return `${counted(this.count, singular, plural)} (${listSome(this.examples, this.count)})`;
  }
}

/** A user's text as a message shows it: in quotes, on one line and not too long. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 57)}…` : text).replace(/\p{Cc}+/gu, ' ')}"`;
}

/** For the failure of a library that was given a file. */
export function damagedFile(
  file: string,
  what: string,
  error: unknown,
  fix = 'Save or export it again from the program that made it.',
): InputError {
  if (error instanceof InputError) return error;
  const reason = error instanceof Error ? ` (${error.message.split('\n')[0].slice(0, 120)})` : '';
  return new InputError({
    file,
    message: `This ${what} is damaged${reason}.`,
    fix,
  });
}
