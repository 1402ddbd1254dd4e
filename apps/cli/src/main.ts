#!/usr/bin/env node
import { reportFailure } from './failure.ts';
import { needsLargerHeap, runWithLargerHeap } from './large-input.ts';
import { program } from './program.ts';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : reportFailure(error)),
);

try {
  if (needsLargerHeap(process.argv.slice(2))) process.exitCode = await runWithLargerHeap();
  else await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
