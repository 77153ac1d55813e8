import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { migratedFile, pendingSql, readSchema } from './schema-diff.mjs';

const name = process.argv[2];
if (!/^[a-z][a-z0-9-]*$/.test(name ?? '')) {
  console.error('Usage: npm run migration -- name-in-kebab-case');
  process.exit(2);
}

const sql = await pendingSql();
if (sql) {
  const folder = dirname(migratedFile);
  const number = readdirSync(folder).filter((file) => file.endsWith('.sql')).length + 1;
  const file = join(folder, `${String(number).padStart(4, '0')}-${name}.sql`);
  writeFileSync(file, sql);
  writeFileSync(migratedFile, readSchema());
  console.log(`Wrote ${file}. Read it: a rename comes out as a drop and an add.`);
} else {
  console.log('The schema has not changed.');
}
