/** A failure to listen, in plain words. Any other error comes back as it is. */
export function listenProblem(error: unknown, port: number): unknown {
  const { code, syscall, message }: NodeJS.ErrnoException = error instanceof Error ? error : new Error();
  if (code === 'EADDRINUSE') return new Error(`Port ${port} is in use. Choose another with --port.`);
  return syscall ? new Error(`Cannot listen: ${message}`) : error;
}
