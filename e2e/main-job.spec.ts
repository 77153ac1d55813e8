import { parse } from 'yaml';
import { compilePolicy } from '@/lib/policy/compile';
import { expect, fresh, test } from './fixtures';
import { cell, choose, downloadRules, openApiFile, save, seedApi } from './grid-helpers';

const response = {
  status: 200,
  bodyText: '[{"id":1,"region":"north","amount":5,"margin":2},{"id":2,"region":"south","amount":700,"margin":3}]',
};
const request = (role: string) => ({ method: 'GET', path: '/orders', claims: { role } });

test.beforeEach(({ signIn }) => signIn());

test('from an OpenAPI file to a simulated, published and exported policy', async ({ page }) => {
  const [apiId, role] = [fresh('orders'), fresh('clerk')];
  const { name, content } = openApiFile(apiId);
  await page.goto('/apis');
  await expect(page.getByRole('table', { name: 'APIs' })).toBeVisible();
  await page.getByRole('link', { name: 'Import an API' }).click();
  await page
    .getByLabel('Files to import')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  await expect(page.getByLabel('API id')).toHaveValue(apiId);
  await page.getByRole('button', { name: /^Import( into|$)/ }).click();

  await page.getByRole('button', { name: 'New role' }).click();
  await page.getByLabel('Name', { exact: true }).fill(role);
  await page.getByRole('button', { name: 'Create role' }).click();
  await page.getByRole('button', { name: `${role} No members` }).click();
  await page.getByRole('menuitem', { name: 'Members' }).click();
  await choose(page, page.getByRole('button', { name: 'Add member', exact: true }), /^user@acme\.test/);
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('columnheader', { name: `${role} 1 member` })).toBeVisible();

  await cell(page, role, '/orders@get').click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await choose(page, page.getByRole('combobox', { name: 'Column' }), /^region/);
  await choose(page, page.getByRole('combobox', { name: 'Value' }), 'north');
  await page.getByRole('checkbox', { name: 'margin' }).uncheck();
  const table = page.getByRole('table', { name: 'Response' });
  await expect(table.getByRole('columnheader', { name: 'Hidden margin' })).toBeVisible();
  await expect(table).toContainText('keeps rows where region is "north", and here it is "south"');
  await save(page);
  await expect(cell(page, role, '/orders@get')).toHaveAccessibleName(/Filtered$/);

  await cell(page, role, '/orders@get').click();
  await page.getByRole('link', { name: 'Try in simulator' }).click();
  await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('Allowed');
  await expect(table.getByRole('columnheader', { name: 'Hidden margin' })).toBeVisible();
  await expect(table.getByRole('img', { name: 'Dropped' }).first()).toBeVisible();

  await page.getByRole('link', { name: /^Publish/ }).click();
  await page.getByLabel('Message').fill('Let clerks see northern orders');
  await page.getByRole('button', { name: /^Publish revision/ }).click();
  await expect(page).toHaveURL(/\/revisions\/\d+$/);

  await page.goto(`/apis/${apiId}/1.0.0`);
  await expect(cell(page, role, '/orders@get')).toBeVisible();
  const rules = parse(await downloadRules(page));
  expect(rules.endpointRules['/orders@get']['res-fil']).toEqual(['standard-row-filter', 'standard-column-filter']);
  const policy = compilePolicy({ rules });
  expect(policy.authorizeRequest(request(role)).allowed).toBe(true);
  expect(policy.authorizeRequest(request('someone-else')).allowed).toBe(false);
  expect(policy.authorizeRequest({ ...request(role), path: '/orders/1' }).allowed).toBe(false);
  expect(policy.filterResponse(request(role), response).bodyText).toBe('[{"id":1,"region":"north","amount":5}]');
});

test('a filtered grant and its rule.yml take at most 12 clicks and 2 submissions', async ({ page, call }) => {
  const { role, address } = await seedApi(call);
  const spent = { clicks: 0, submissions: 0 };
  await page.exposeFunction('countClick', () => spent.clicks++);
  await page.addInitScript(() => addEventListener('pointerdown', () => window.countClick(), true));
  page.on('request', (sent) => sent.url().endsWith('/portal/command') && spent.submissions++);
  await page.goto(address);

  await cell(page, role, '/orders@get').click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await choose(page, page.getByRole('combobox', { name: 'Column' }), /^amount/);
  await page.getByRole('combobox', { name: 'Operator' }).selectOption('is below');
  // A native list opens outside the page, where its two clicks cannot be seen.
  spent.clicks += 2;
  await page.getByRole('textbox', { name: 'Value' }).click();
  await page.keyboard.type('100');
  await page.getByRole('checkbox', { name: 'margin' }).click();
  await save(page);
  const policy = compilePolicy({ rules: parse(await downloadRules(page)) });

  expect(spent).toEqual({ clicks: 11, submissions: 1 });
  expect(policy.filterResponse(request(role), response).bodyText).toBe('[{"id":1,"region":"north","amount":5}]');
});
