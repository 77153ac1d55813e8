import { importApi } from '@/lib/contracts/api';
import { principals } from '@/lib/contracts/principal';
import { expect, fresh, test } from './fixtures';
import { policyFile } from './import-files';

test.beforeEach(({ signIn }) => signIn());

test('a role is created, given a member and deleted, and a bad name is refused as it is typed', async ({
  page,
  call,
}) => {
  const name = fresh('кассир');
  await page.goto('/roles');
  await expect(page.getByRole('table', { name: 'roles' })).toBeVisible();
  await page.getByRole('button', { name: 'New role' }).click();
  const field = page.getByRole('textbox', { name: 'Name' });
  await field.fill('head teller');
  await expect(field).toHaveAccessibleDescription(/cannot hold a space or a comma/);
  await field.fill(name);
  await field.press('Enter');

  const panel = page.getByRole('dialog', { name });
  await panel.getByRole('button', { name: 'Add member' }).click();
  await page.getByRole('option', { name: 'teammate@acme.test' }).click();
  await expect(panel.getByRole('list', { name: 'Members' })).toHaveText('teammate@acme.test');

  await panel.getByRole('button', { name: 'Delete role' }).click();
  await expect(page.getByRole('alertdialog')).toContainText('1 member will lose it');
  await page.getByRole('checkbox', { name: 'Remove its 1 member too' }).check();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete role' }).click();
  await expect(page.getByText(`Deleted ${name}.`)).toBeVisible();
  expect(await call(principals.role.list, { globalFilter: name })).toMatchObject({ total: 0 });
});

test('a member of an attribute has a value, and can be removed', async ({ page, call }) => {
  const { name } = await call(principals.attribute.create, { name: fresh('region') });
  await page.goto(`/roles?kind=attribute&name=${name}`);
  await page.getByRole('button', { name: 'Add member' }).click();
  await page.getByRole('option', { name: 'user@acme.test' }).click();
  await page.getByLabel('Value').fill('New York');
  await page.getByLabel('Value').press('Enter');
  await expect(page.getByRole('list', { name: 'Members' })).toContainText('New York');
  await page.getByRole('button', { name: 'Remove user@acme.test' }).click();
  await expect(page.getByText('No members yet')).toBeVisible();
});

test('a role that is in use cannot be deleted, and says where it is used', async ({ page, call }) => {
  const name = fresh('clerk');
  await call(importApi, { apiId: fresh('parcels'), apiVersion: '1', files: [policyFile(name)] });
  await page.goto(`/roles?q=${name}`);
  await page.getByRole('button', { name }).click();
  await page.getByRole('button', { name: 'Delete role' }).click();
  const refusal = page.getByRole('alertdialog', { name: `${name} is in use, so it cannot be deleted` });
  await expect(refusal.getByRole('link', { name: /GET \/parcels/ })).toBeVisible();
});

test('a stale edit keeps what was typed, and can then be saved knowingly', async ({ page, call }) => {
  const group = await call(principals.group.create, { name: fresh('east') });
  await page.goto(`/roles?kind=group&name=${group.name}`);
  await page.getByRole('textbox', { name: 'Description' }).fill('Mine');
  await call(principals.group.update, { ...group, description: 'Theirs' });
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('It now reads “Theirs”')).toBeVisible();
  await page.getByRole('button', { name: 'Save over it' }).click();
  await expect(page.getByText('Saved the description.')).toBeVisible();
  expect(await call(principals.group.read, { name: group.name })).toMatchObject({ description: 'Mine' });
});
