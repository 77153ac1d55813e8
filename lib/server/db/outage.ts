// From the socket, from PostgreSQL (a lost connection, too many of them, a shutdown or start, a standby) and from Prisma.
const codes =
  /^(?:ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|08...|53300|57P0[123]|25006|P10(?:01|02|08|17)|P2037)$/;
// `pg` gives these no code.
const messages =
  /^(?:Connection terminated|Client has encountered a connection error|timeout exceeded when trying to connect)/;

interface Failure {
  name?: unknown;
  code?: unknown;
  originalCode?: unknown;
  message?: unknown;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
  kind?: unknown;
}

/** Whether a failure says that the database is away, and not that the request or the code is wrong. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { name, code, originalCode, message, kind, cause, meta }: Failure = error;
  return (
    codes.test(`${originalCode ?? code}`) ||
    messages.test(`${message}`) ||
    ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout'].includes(`${kind}`) ||
    isOutage(name === 'DriverAdapterError' ? cause : meta?.driverAdapterError)
  );
}
