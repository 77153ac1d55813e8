import { readFile } from 'node:fs/promises';
import { principals } from '@/lib/contracts/principal';
import { expect, fresh, test } from './fixtures';
import { cell, choose, save, seedApi } from './grid-helpers';

test('a role inherits a filtered grant, the grid says from whom, and Full lifts the filters', async ({
  page,
  call,
  signIn,
}) => {
  await signIn();
  const { role, address, setCell } = await seedApi(call);
  const rows = [{ column: 'region', operator: '=', value: 'north' }];
  await setCell('/orders@get', { granted: true, rows, columns: { mode: 'remove', columns: ['margin'] } });
  const { name: lead } = await call(principals.role.create, { name: `${role}-lead` });

  await page.goto(`/roles?name=${lead}`);
  await choose(page, page.getByRole('combobox', { name: 'Inherits from' }), role);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved what it inherits')).toBeVisible();

  await page.goto(address);
  const inherited = cell(page, lead, '/orders@get');
  await expect(inherited).toHaveAccessibleName(new RegExp(`Filtered, inherits from ${role}$`));
  await inherited.click();
  await expect(page.getByRole('radio', { name: 'Inherit' })).toBeChecked();
  await expect(page.getByText(`It inherits its columns from ${role}: every column but margin.`)).toBeVisible();
  await page.getByRole('radio', { name: 'Full' }).click();
  await expect(page.getByText('This replaces the rows that it would inherit')).toBeVisible();
  await save(page);
  await expect(inherited).toHaveAccessibleName(/: Full$/);
});

test('a position is moved in the tree, a loop is refused, and a parent cannot be deleted', async ({
  page,
  call,
  signIn,
}) => {
  await signIn();
  const [east, desk] = [fresh('east'), fresh('desk')];
  for (const name of [east, desk]) await call(principals.position.create, { name });
  const tree = page.locator('figure');
  async function putBelow(name: string, parent: string) {
    await tree.getByText(name).click();
    await choose(page, page.getByRole('combobox', { name: 'Parent position' }), parent);
    await page.getByRole('button', { name: 'Save' }).click();
  }

  await page.goto('/roles?kind=position');
  await expect(tree).toContainText('teammate@acme.test');
  await putBelow(desk, east);
  await expect(tree.getByLabel(`${desk} is below ${east}`)).toBeAttached();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await putBelow(east, desk);
  await expect(page.getByText(`${east} → ${desk} → ${east}`)).toBeVisible();
  await page.getByRole('button', { name: 'Delete position' }).click();
  await expect(page.getByRole('alertdialog')).toContainText(`It is above ${desk}.`);
});

test('a sheet in a legacy code page is previewed and imported, and its links are downloaded', async ({
  page,
  signIn,
}) => {
  await signIn('admin@demo.test');
  const [group, email] = [fresh('équipe'), `${fresh('new')}@acme.test`];
  await page.goto('/roles?kind=group');
  await page.getByRole('button', { name: 'Import members' }).click();
  const buffer = Buffer.from(`Staff;\r\nE-mail;Groups\r\nadmin@demo.test;${group}\r\n${email};${group}\r\n`, 'latin1');
  await page.getByLabel('CSV file').setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer });
  await page.getByLabel('Code page').selectOption('windows-1252');
  await expect(page.getByRole('list', { name: 'Rows' })).toContainText(
    `Column B: The group "${group}" does not exist.`,
  );
  const submit = page.getByRole('button', { name: 'Import', exact: true });
  await expect(submit).toBeDisabled();
  await page.getByLabel(`Create group ${group}`).check();
  await submit.click();

  await expect(page.getByRole('dialog', { name: 'Made 1 invitation, and added 1 membership' })).toBeVisible();
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download the links' }).click();
  expect(await readFile(await (await downloading).path(), 'utf8')).toMatch(new RegExp(`${email}"?,"?http://`));
});
