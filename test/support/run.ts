import { removeServer, serverFolder } from './postgres';

/** Names the folder of the PostgreSQL that the run's tests share, and removes it at the end. */
export default function setup() {
  const folder = serverFolder();
  process.env.TEST_POSTGRES_FOLDER = folder;
  return () => removeServer(folder);
}
