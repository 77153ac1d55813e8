import { readFile } from 'node:fs/promises';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { listUserByHostId } from '@/lib/contracts/user';
import { choose } from './controls';
import { expect, test } from './fixtures';
import { seedLoans } from './loans-api';
import { logDecisions } from './logged';

const ADMIN = 'access-admin@globex.test';
const PERSON = 'host-admin@globex.test';

test('an access admin finds who sees a column, and removes an unused grant', async ({
  page,
  signIn,
  call,
  request,
}) => {
  const { version, clerk, chief } = await seedLoans(call, ADMIN);
  const [{ userId }] = (await call(listUserByHostId, { globalFilter: PERSON }, ADMIN)).items;
  await call(principals.role.addMember, { name: clerk, userId }, ADMIN);
  await call(publish, { message: 'Loans' }, ADMIN);
  await logDecisions({ call, request }, version, [{ method: 'GET', path: '/loans', claims: { role: clerk } }], ADMIN);

  await signIn(ADMIN);
  await page.goto('/access-review');
  const rows = page.getByRole('table').locator('tbody').getByRole('row');
  await choose(page, page.getByRole('combobox', { name: 'Endpoint' }), version.apiId);
  await expect(rows).toHaveText([new RegExp(`${PERSON}.*Yes.*Role ${clerk}.*the caller's branch.*but pin`)]);

  await choose(page, page.getByRole('combobox', { name: 'Column' }), 'pin');
  await expect(page.getByText('No user of this host can see this column')).toBeVisible();
  await page.getByRole('radio', { name: 'Roles and groups' }).click();
  await expect(rows).toHaveText([new RegExp(`^${chief}`)]);
  const columnView = page.url();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export CSV' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain(
    `"/loans@get","pin","${chief}","Role","yes","role ${chief}"`,
  );

  await page.getByRole('tab', { name: 'What a person reaches' }).click();
  await choose(page, page.getByRole('combobox', { name: 'User' }), PERSON);
  await expect(rows.filter({ hasText: version.apiId })).toHaveText([new RegExp(`GET /loans.*Role ${clerk}`)]);

  await page.getByRole('tab', { name: 'Unused grants' }).click();
  await page.getByLabel('Search unused grants').fill(version.apiId);
  await expect(rows).toHaveText([new RegExp(`Role ${chief}.*goes back only to`)]);
  await rows.getByRole('button', { name: /^Remove/ }).click();
  await expect(page.getByText(/^No unused grants match/)).toBeVisible();

  await page.goto(columnView);
  await expect(rows).toHaveText([new RegExp(`^${chief}`)]);
  await page.getByRole('radio', { name: 'Draft' }).click();
  await expect(page.getByText('No role or group can see this column')).toBeVisible();
});
