import { CommanderError } from 'commander';
import { messageOf } from '@/lib/policy/text';
import { FAILED, linesText, MISUSED, Misuse } from './output';
import { createProgram } from './program';

function fail(error: unknown): void {
  const message = messageOf(error);
  const code = error instanceof Misuse ? MISUSED : FAILED;
  // A server that failed to start may have left a port or worker open, so leave once the line is out.
  process.stderr.write(linesText([`error: ${message.trim().replace(/\s*\n\s*/g, ' ')}`]), () => process.exit(code));
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit() : fail(error)));
process.stderr.on('error', () => undefined);

// No top-level await: chunks that are imported later may import this one.
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : MISUSED;
    else fail(error);
  });
