import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const resolve = { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } };

const everything = ['{lib,components,prisma,test}/**/*.test.ts'];
// A test's database costs far less on PostgreSQL. These files run on PGlite too, as all do with TEST_DATABASE=pglite.
const store = ['lib/server/handlers/main-job.test.ts', 'lib/server/handlers/decisions/*.test.ts'];

const project = (name, include) => ({
  resolve,
  test: {
    name,
    include,
    env: { TEST_DATABASE: name, LOG_LEVEL: 'warn' },
    // Loading and warming the server's code again for each file would take as long as the tests do.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  resolve,
  test: {
    globalSetup: ['test/support/run.ts'],
    maxWorkers: Math.min(availableParallelism(), 4),
    projects:
      process.env.TEST_DATABASE === 'pglite'
        ? [project('pglite', everything)]
        : [project('postgres', everything), project('pglite', store)],
  },
});
