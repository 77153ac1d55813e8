import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as shared } from './fixtures';
import { cell, downloadRules, save } from './grid-helpers';
import { checkout } from './install';
import { installedBin, startServer } from './server';

const tutorial = readFileSync(join(checkout, 'docs/tutorial.md'), 'utf8');
const examples = [...tutorial.matchAll(/```sh\n(.*?)```\s*```text\n(.*?)```/gs)];

// It publishes a change to the demo's own API, so it has a server to itself.
const test = shared.extend({
  server: [
    async ({ browserName: _ }, use) => {
      const server = await startServer(['--demo']);
      await use(server);
      await server.stop();
    },
    { timeout: 180_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
});

test('the tutorial does what it says', async ({ page, server }) => {
  test.slow();
  const cwd = mkdtempSync(join(tmpdir(), 'lightkeeper-tutorial-'));
  mkdirSync(join(cwd, '.lightkeeper'));
  symlinkSync(server.folder, join(cwd, '.lightkeeper/demo'));
  symlinkSync(join(checkout, 'prisma'), join(cwd, 'prisma'));
  const npx = `npx() { shift; "${process.execPath}" "${installedBin()}" "$@"; }\n`;
  const run = (script) =>
    spawnSync('bash', ['-c', npx + script.replace('http://127.0.0.1:3000', server.url)], { cwd, encoding: 'utf8' });
  const lineFor = (role) => server.printed(new RegExp(`(?<=# ${role}\n).+(?=\n)`));
  const [viewer, teller] = [await lineFor('offer-viewer'), await lineFor('teller')];
  const offers = () => JSON.parse(run(viewer).stdout);

  expect(offers().map((offer) => 'margin' in offer)).toEqual([false, false, false]);
  expect(JSON.parse(run(teller).stdout).statusCode).toBe(403);

  await page.goto('/apis?q=Offers');
  await page.getByRole('button', { name: /^Start as access-admin@acme.test/ }).click();
  await page.getByRole('link', { name: '1.0.0' }).first().click();
  await cell(page, 'offer-viewer', '/offers@get').click();
  await page.getByRole('textbox', { name: 'Value' }).first().fill('80');
  await save(page);
  expect(offers()).toHaveLength(3);

  await page.getByRole('link', { name: /^Publish.*1/ }).click();
  await expect(page.getByRole('listitem').filter({ hasText: 'priority below 50 to below 80' })).toContainText('@acme');
  await expect(page.getByRole('tab', { name: /^Replay/ })).toContainText('would flip');
  await page.getByLabel('Message').fill('Show more offers');
  await page.getByRole('button', { name: /^Publish revision/ }).click();
  await expect(page).toHaveURL(/\/revisions\/\d+$/);
  await expect.poll(offers).toHaveLength(4);

  await page.goto('/apis/offers/1.0.0');
  writeFileSync(join(cwd, 'rule.yml'), await downloadRules(page));
  expect(examples).toHaveLength(tutorial.split('```sh').length - 1);
  for (const [, script, shown] of examples) {
    const { stdout, status } = run(script);
    for (const part of shown.split('…')) expect(stdout).toContain(part.trim());
    expect(status).toBe(script.includes('--fail-on') ? 1 : 0);
  }
  rmSync(cwd, { recursive: true });
});
