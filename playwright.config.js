import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/support/browser.ts';

// E2E_URL names a development server, which compiles each page on its first visit.
const patience = process.env.E2E_URL ? 4 : 1;

export default defineConfig({
  testDir: 'e2e',
  globalSetup: process.env.E2E_URL ? undefined : './e2e/install.ts',
  workers: 1,
  // Journeys share a server and the processor. One that passes only on a fresh server is reported as flaky.
  retries: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 60_000 * patience,
  expect: { timeout: 15_000 * patience },
  use: {
    viewport: { width: 1280, height: 720 },
    // Each journey starts with an empty cache, and compressing every script again for it is much of the server's work.
    extraHTTPHeaders: { 'accept-encoding': 'identity' },
    launchOptions: launchOptions(),
    screenshot: 'only-on-failure',
  },
});
