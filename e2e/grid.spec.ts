import { createApiVersion, getAccessConfig, importApi } from '@/lib/contracts/api';
import { createRule } from '@/lib/contracts/rule';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';
import { cell, choose, manyPaths, openApiFile, save, seedApi } from './grid-helpers';

const north = { ...fullAccess, rows: [{ column: 'region', operator: '=', value: 'north' }] };

test.beforeEach(({ signIn }) => signIn());

test('500 operations are searched, walked by keyboard, and granted and revoked in bulk', async ({ page, call }) => {
  const api = await seedApi(call, manyPaths(500));
  await api.setCell('/things3/item3@get', north);
  await page.goto(api.address);
  const grid = page.getByRole('grid', { name: 'Access' });
  await expect(grid.getByRole('status')).toHaveText('500 endpoints');
  expect(await grid.getByRole('row').count()).toBeLessThan(40);

  await grid.getByRole('button', { name: 'GET /things0/item0' }).focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Control+ArrowDown');
  await expect(cell(page, api.role, '/things9/item99@get')).toBeFocused();
  await expect(cell(page, api.role, '/things9/item99@get')).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('radio', { name: 'No access' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(cell(page, api.role, '/things9/item99@get')).toBeFocused();

  await page.getByLabel('Search endpoints').fill('get THINGS3');
  await expect(grid.getByRole('status')).toHaveText('50 endpoints');
  await page.getByLabel('Select all that match').check();
  await choose(page, page.getByRole('button', { name: 'Grant to…' }), api.role);
  const asking = page.getByRole('alertdialog', { name: `Grant 49 endpoints to ${api.role}?` });
  await expect(asking).toContainText('On 1 endpoint, it is already granted, so nothing changes.');
  await asking.getByRole('button', { name: 'Grant' }).click();
  await expect(cell(page, api.role, '/things3/item103@get')).toHaveAccessibleName(/Full$/);
  expect(await api.cellAt('/things3/item3@get')).toEqual(north);

  await page.getByLabel('Search endpoints').clear();
  await page.getByRole('radio', { name: 'No access yet 450' }).click();
  await page.reload();
  await expect(grid.getByRole('status')).toHaveText('450 endpoints');
  await page.getByRole('radio', { name: 'All 500' }).click();
  await page.getByRole('button', { name: 'Collapse all groups' }).click();
  await expect(grid.getByRole('row', { name: /tag3/ })).toContainText('50 of 50');
  await page.getByLabel('Select the group tag3').check();
  await page.getByLabel('Search endpoints').fill('things3/item3@');
  await choose(page, page.getByRole('button', { name: 'Revoke from…' }), api.role);
  await expect(page.getByRole('alertdialog')).toContainText('49 of the 50 selected are out of view');
  await expect(page.getByRole('list', { name: 'Out of view' })).toContainText('/things3/item103');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
  await page.getByLabel('Search endpoints').clear();
  await expect(page.getByRole('radio', { name: 'No access yet 500' })).toBeVisible();
  expect(await api.cellAt('/things3/item3@get')).toEqual(noAccess);
});

test('settings that open access are marked, saved, and shown in the grid', async ({ page, call }) => {
  const api = await seedApi(call);
  await page.goto(`/apis/${api.version.apiId}/1.0.0/settings`);
  await page.getByLabel('Paths that skip access control').fill('/archive');
  await page.getByLabel('Roles', { exact: true }).fill('realm_access/roles');
  await page.getByLabel('What tools/list shows').selectOption('Tools granted to the caller');
  await page.getByRole('switch', { name: 'Keep every row by default' }).click();
  await expect(page.getByText('This opens 1 endpoint of this version: /archive@get')).toBeVisible();
  await expect(page.getByText('Opens access', { exact: true })).toHaveCount(2);

  await page.getByRole('link', { name: 'Access', exact: true }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('button', { name: 'Save settings' }).click();
  await expect(page.getByText('Saved the settings')).toBeVisible();
  expect((await call(getAccessConfig, api.version)).config).toMatchObject({
    defaultInclude: true,
    skipPathPrefixes: ['/archive'],
    claimMappings: [{ dimension: 'role', claims: ['realm_access/roles'] }],
    toolsList: { mode: 'permission' },
  });

  await page.goto(api.address);
  await expect(cell(page, api.role, '/archive@get')).toHaveAccessibleName(/Open$/);
  await expect(cell(page, api.role, '/orders@get')).toHaveAccessibleName(/No access$/);
});

test('rules are attached in order, and forgetting an endpoint says who gains', async ({ page, call }) => {
  const api = await seedApi(call);
  const [staff, cheap] = [fresh('staff'), fresh('cheap')];
  await call(createRule, { ruleId: staff, ruleType: 'req-acc', expression: 'headers["x-staff"] == "yes"' });
  const action = { actionClassName: 'ResponseCelRowFilterAction', actionValues: { rowExpression: 'row.margin < 5' } };
  await call(createRule, { ruleId: cheap, ruleType: 'res-fil', expression: 'true', actions: [action] });
  await api.setCell('/orders@get', { ...north, columns: { mode: 'remove', columns: ['margin'] } });
  await page.goto(api.address);

  await page.getByRole('button', { name: 'GET /orders', exact: true }).click();
  await choose(page, page.getByRole('button', { name: 'Attach an access rule' }), staff);
  await expect(page.getByText(`Attaching “${staff}” widens access.`)).toBeVisible();
  await choose(page, page.getByRole('button', { name: 'Attach a response rule' }), cheap);
  await page.getByRole('button', { name: `Move ${cheap} down` }).click();
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('column-removed-before-read');
  await page.getByRole('button', { name: `Move ${cheap} up` }).click();
  await save(page, 'Save rules');
  expect(await api.entryAt('/orders@get')).toMatchObject({
    requestRules: ['standard-role-access', staff],
    responseRules: ['standard-row-filter', cheap, 'standard-column-filter'],
  });

  await page.getByRole('button', { name: 'GET /orders/{id}' }).click();
  await page.getByRole('button', { name: 'Forget…' }).click();
  await expect(page.getByRole('alertdialog')).toContainText(
    `Its requests will follow /orders@get. That can widen access for ${api.role}.`,
  );
  await page.getByRole('button', { name: 'Forget endpoint' }).click();
  await expect(page.getByRole('grid').getByRole('status')).toHaveText('2 endpoints');
});

test('an endpoint that an imported policy leaves to the default shows as open, until it is granted', async ({
  page,
  call,
}) => {
  const { role } = await seedApi(call);
  const version = { apiId: fresh('open'), apiVersion: '1' };
  const files = [
    openApiFile(version.apiId),
    { name: 'rule.yml', content: 'ruleBodies: {}\nendpointRules: {}\n' },
    { name: 'access-control.yml', content: 'enabled: true\ndefaultDeny: false\n' },
  ];
  await call(importApi, { ...version, files });
  await page.goto(`/apis/${version.apiId}/1?who=${role}`);
  await expect(cell(page, role, '/archive@get')).toHaveAccessibleName(/Open$/);
  await cell(page, role, '/archive@get').click();
  await page.getByRole('radio', { name: 'Full' }).click();
  await expect(page.getByText('After saving, only granted ones do.')).toBeVisible();
  await save(page);
  await expect(page.getByRole('row', { name: /archive/ })).not.toContainText('Open by default');
  await expect(cell(page, role, '/archive@get')).toHaveAccessibleName(/Full$/);
});

test('an empty grid takes its first endpoint by hand, and grants it to one user', async ({ page, call }) => {
  const apiId = fresh('empty');
  await call(createApiVersion, { apiId, apiVersion: '1' });
  await page.goto(`/apis/${apiId}/1`);
  await page.getByRole('button', { name: 'Add endpoint' }).click();
  await page.getByLabel('Path').fill('/notes');
  await page.getByLabel('Sample response').fill('[{"title": "Hello", "author": "ann"}]');
  await save(page, 'Add endpoint');

  await page.getByRole('button', { name: 'Add a column' }).click();
  await page.getByRole('menuitem', { name: 'A user' }).click();
  await choose(page, page.getByRole('combobox', { name: 'User' }), /^teammate@acme\.test/);
  await save(page, 'Add column');
  await cell(page, 'teammate@acme.test', '/notes@get').click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await page.getByRole('checkbox', { name: 'author' }).uncheck();
  await save(page);
  await page.reload();
  await expect(cell(page, 'teammate@acme.test', '/notes@get')).toHaveAccessibleName(/Filtered$/);
});
