import pino from 'pino';
import { logLevels } from './settings';

// A wrong level is reported with the other settings, which needs a log that loads.
const level = logLevels.find((known) => known === process.env.LOG_LEVEL) ?? 'info';

// Standard output is kept for the lines that a person or a script waits for, such as the address.
export const log = pino(
  { base: null, level, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
  pino.destination({ dest: 2, sync: true }),
);

/** Logs where an error came from, without its message: the database and CEL both quote users' values in theirs. */
export function logFailure(error: unknown, during: string, requestId?: string): void {
  const { name, code, stack }: NodeJS.ErrnoException = error instanceof Error ? error : new Error();
  const at = stack?.split('\n').filter((line) => /^\s+at /.test(line));
  log.error({ requestId, error: name, code, at }, `${during} failed`);
}

/** Next prints a page's failure to the console, over many lines and with its message. This logs it like any other. */
export function logConsoleErrors(): void {
  console.error = (...parts: unknown[]) => {
    const error = parts.find((part) => part instanceof Error);
    logFailure(error, 'A page');
  };
}
