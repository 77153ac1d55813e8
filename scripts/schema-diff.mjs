import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as engineModule from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { root } from './stamps.mjs';

const folder = `${root}prisma/schema`;

/** The schema's files as one text. */
export const readSchema = () =>
  readdirSync(folder)
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('\n');

/** A copy of the schema as the newest migration leaves it. */
export const migratedFile = `${root}prisma/migrations/migrated.prisma`;

async function startEngine(schema) {
  const wasm = readFileSync(`${root}node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm`);
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': engineModule });
  engineModule.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  // The engine asks for a database, but comparing two schemas never reads one.
  const noDatabase = Object.assign(new pg.Pool(), { query: async () => ({ rows: [], fields: [] }) });
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(noDatabase));
  return engineModule.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => {}, adapter);
}

/** The SQL that takes the migrated schema to the current one, or an empty string if they agree. */
export async function pendingSql() {
  const model = (content) => ({ tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] });
  const engine = await startEngine(readSchema());
  const { stdout, exitCode } = await engine.diff({
    from: existsSync(migratedFile) ? model(readFileSync(migratedFile, 'utf8')) : { tag: 'empty' },
    to: model(readSchema()),
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? '' : stdout;
}
