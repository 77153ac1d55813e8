const WRITE = /^\s*(?:WITH\b.*?)?(?:INSERT INTO|UPDATE|DELETE FROM)\s+(?:"public"\.)?"(\w+)"/is;

const nested = {
  BEGIN: 'SAVEPOINT command',
  COMMIT: 'RELEASE command',
  ROLLBACK: 'ROLLBACK TO command; RELEASE command',
};

/**
 * Puts the test database's one connection inside a transaction, in which the portal's own transactions become
 * savepoints. Anything can then be undone, and every statement is seen.
 */
export async function openSandbox({ pool }) {
  const client = await pool.connect();
  const query = client.query.bind(client);
  let log = [];
  let begun = 0;
  client.query = (config, ...rest) => {
    const text = config.text ?? config;
    // Upkeep and pruning run on timers, and would count as part of whichever call is under way.
    if (/pg_stat_user_tables|coalesce\("retentionDays"/.test(text)) return rest.at(-1)(null, { rows: [] });
    if (text === 'BEGIN') begun = log.length;
    if (text === 'ROLLBACK') log = log.map((statement, index) => (index < begun ? statement : { undone: true }));
    log.push({ table: WRITE.exec(text)?.[1], values: config.values ?? [] });
    const instead = text.startsWith('SET TRANSACTION') ? 'SELECT' : nested[text];
    return query(instead ?? config, ...rest);
  };
  await query('BEGIN');
  client.release();

  /** Runs `work` and then undoes it. */
  async function undoing(work) {
    await query('SAVEPOINT trial');
    try {
      return await work();
    } finally {
      await query('ROLLBACK TO trial; RELEASE trial');
    }
  }

  /** What a call gives, how many statements it runs, and the writes that it commits. It leaves no trace. */
  async function attempt(call) {
    log = [];
    const outcome = await call().then(
      (result) => ({ status: 200, result }),
      (error) => ({ status: error.body?.statusCode ?? 500, error: error.body ?? String(error) }),
    );
    const writes = log.filter(({ table }) => table);
    if (writes.length > 0) await query('ROLLBACK TO mark');
    return { ...outcome, statements: log.length, writes };
  }

  /** Runs `work` with `attempt`, which returns to the present state after each call. */
  const trying = (work) => undoing(() => query('SAVEPOINT mark').then(() => work(attempt)));

  return { undoing, trying };
}
