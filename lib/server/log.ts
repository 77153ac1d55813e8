import pino from 'pino';

// Standard output is kept for the lines that a person or a script waits for, such as the address.
export const log = pino(
  { base: null, level: process.env.LOG_LEVEL ?? 'info' },
  pino.destination({ dest: 2, sync: true }),
);

/** Logs where an error came from, without its message: the database and CEL both quote users' values in theirs. */
export function logFailure(error: unknown, during: string): void {
  const { name, code, stack }: NodeJS.ErrnoException = error instanceof Error ? error : new Error();
  log.error({ error: name, code, at: stack?.split('\n').filter((line) => /^\s+at /.test(line)) }, `${during} failed`);
}
