import { InfeasibleError, InputError, VerificationError } from '@regraft/domain';
import { CommanderError } from 'commander';
import { say } from './terminal.ts';

export const EXIT = { done: 0, unexpected: 1, badInput: 2, infeasible: 3, unverified: 4 } as const;

function exitCodeOf(error: unknown): number {
  if (error instanceof InputError) return EXIT.badInput;
  if (error instanceof InfeasibleError) return EXIT.infeasible;
  return error instanceof VerificationError ? EXIT.unverified : EXIT.unexpected;
}

/** Tells the user, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const code = exitCodeOf(error);
  const showsStack = code === EXIT.unexpected && process.env.REGRAFT_DEBUG;
  say(`error: ${error instanceof Error ? (showsStack ? error.stack : error.message) : String(error)}`);
  return code;
}
