import pg from 'pg';

/** Prisma reads a row's relations all at once, on one connection in a transaction. `pg` wants them to take turns. */
export class TurnTakingClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    // A connection that is lost while in use fails its queries. Unheard, the event would also end the process.
    this.on('error', () => {});
    const query = this.query.bind(this);
    let last: Promise<unknown> = Promise.resolve();
    const inTurn = (...args: unknown[]) => {
      const run = () => Reflect.apply(query, undefined, args);
      // The pool passes a callback, and has the connection to itself.
      if (typeof args.at(-1) === 'function') return run();
      last = last.then(run, run);
      return last;
    };
    Object.assign(this, { query: inTurn });
  }
}
