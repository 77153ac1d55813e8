// Plain JavaScript, so that Node loads it as it is under the test runner too.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { workerData as folder, parentPort } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';

if (!existsSync(folder)) {
  // A first start that is cut short must not leave half a database behind.
  const fresh = `${folder}.new`;
  rmSync(fresh, { recursive: true, force: true });
  await (await PGlite.create(fresh)).close();
  renameSync(fresh, folder);
}

const database = await PGlite.create(folder);
parentPort.on('message', async (bytes) => {
  if (bytes) parentPort.postMessage((await database.execProtocolRaw(bytes)).slice());
  else parentPort.postMessage(await database.close());
});
parentPort.postMessage('ready');
