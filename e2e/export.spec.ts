import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import { links } from '@/components/shared/links';
import { getApiEndpointAccessOverview, updateApiEndpointRule } from '@/lib/contracts/endpoint';
import { exportPolicy } from '@/lib/contracts/policy';
import { createRule } from '@/lib/contracts/rule';
import { choose, shownBy } from './controls';
import { expect, fresh, test } from './fixtures';
import { seedLoans } from './loans-api';

async function download(page, name: string) {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  return { name: saved.suggestedFilename(), bytes: await readFile(await saved.path()) };
}

test.beforeEach(({ signIn }) => signIn());

test('each target is shown and downloaded, as files, a zip or values.yml', async ({ page, call }) => {
  const { version, chief, grant } = await seedLoans(call);
  const exported = async (options) => {
    const { files } = await call(exportPolicy, { ...version, ...options });
    return Object.fromEntries(files.map(({ name, content }) => [name, content]));
  };
  await page.goto(links.export(version));
  await expect(page.getByText(/This draft has \d+ unpublished change/)).toBeVisible();
  await expect(shownBy(page.getByRole('textbox', { name: 'Contents of rule.yml' }))).toContainText('ruleBodies');

  const tabs = page.getByRole('navigation', { name: 'API version' });
  await tabs.getByRole('link', { name: 'Endpoints' }).click();
  await expect(page.getByRole('table')).toBeVisible();
  await grant('/users/{userId}@get', chief);
  await tabs.getByRole('link', { name: 'Export' }).click();
  const rules = await download(page, 'Download rule.yml');
  expect([rules.name, String(rules.bytes)]).toEqual(['rule.yml', (await exported({}))['rule.yml']]);

  await page.getByRole('radio', { name: /^light-fabric/ }).check();
  await choose(page, page.getByRole('combobox', { name: 'Column in every row of /loans@get' }), 'amount');
  await page.getByRole('button', { name: 'Confirm' }).click();
  await expect(page.getByText('Confirmed', { exact: true })).toBeVisible();
  const zip = Object.entries(unzipSync((await download(page, 'Download all as a zip')).bytes));
  const files = Object.fromEntries(zip.map(([name, bytes]) => [name, strFromU8(bytes)]));
  expect(files).toEqual(await exported({ target: 'light-fabric' }));
  expect(files['rule.yml']).toContain('colName: amount');

  await page.getByRole('radio', { name: 'One values.yml' }).click();
  const values = await download(page, 'Download values.yml');
  expect({ [values.name]: String(values.bytes) }).toEqual(await exported({ target: 'light-fabric', values: true }));
});

test('a difference comes with a request to try, and holds the files back', async ({ page, call }) => {
  const { version } = await seedLoans(call);
  const ruleId = fresh('short-id');
  await call(createRule, { ruleId, ruleType: 'req-acc', expression: 'size(pathParameters.userId) < 5' });
  const { endpoints } = await call(getApiEndpointAccessOverview, version);
  const { endpointId, aggregateVersion } = endpoints.find(({ endpoint }) => endpoint.startsWith('/users'));
  const lists = { requestRules: [ruleId], responseRules: [] };
  await call(updateApiEndpointRule, { ...version, endpointId, aggregateVersion, ...lists });

  await page.goto(links.export({ ...version, target: 'light-4j' }));
  await expect(page.getByText('light-4j would not decide as the simulator does')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Download rule.yml' })).toBeDisabled();
  await page.getByRole('checkbox', { name: /want the files anyway/ }).check();
  const { files } = await call(exportPolicy, { ...version, target: 'light-4j' });
  expect(files).toContainEqual({
    name: 'rule.yml',
    content: String((await download(page, 'Download rule.yml')).bytes),
  });

  const difference = page.getByRole('list', { name: 'Differences' }).getByRole('listitem').filter({ hasText: ruleId });
  await expect(difference).toContainText('GET /users/');
  await difference.getByRole('link', { name: 'Try it in the simulator' }).click();
  await expect(page.getByLabel('Path')).toHaveValue(/^\/users\//);
  await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('Allowed');
});
