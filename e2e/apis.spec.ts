import { createApiVersion, getFreshApi, updateApi } from '@/lib/contracts/api';
import { expect, fresh, test } from './fixtures';

const OWNER = 'user@acme.test';

test.beforeEach(({ signIn }) => signIn(OWNER));

test('an API is made by hand, and its id cannot be taken twice', async ({ page }) => {
  const apiId = fresh('cards');
  async function fillIn() {
    await page.goto('/apis');
    await expect(page.getByText('Loading…')).toBeHidden();
    await page.getByRole('button', { name: 'New API' }).click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Cards');
    await page.getByRole('textbox', { name: 'Id' }).fill(apiId);
  }
  await fillIn();
  await page.getByRole('button', { name: 'Create API' }).click();
  await expect(page).toHaveURL(`/apis/${apiId}/1.0.0/endpoints`);
  await fillIn();
  await expect(page.getByRole('textbox', { name: 'Id' })).toHaveAccessibleDescription('Cards already has this id.');
});

test('an API is edited over a stale change, loses one version, and is deleted', async ({ page, call }) => {
  const apiId = fresh('loans');
  for (const apiVersion of ['1', '2']) await call(createApiVersion, { apiId, apiVersion, apiName: 'Loans' }, OWNER);
  await page.goto(`/apis?q=${apiId}`);
  async function choose(action) {
    await page.getByRole('button', { name: /^Actions for/ }).click();
    await page.getByRole('menuitem', { name: action }).click();
  }

  await choose('Edit');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Actions for Loans' })).toBeFocused();

  await choose('Edit');
  await page.getByRole('textbox', { name: 'Name' }).fill('Mortgages');
  await call(updateApi, { ...(await call(getFreshApi, { apiId }, OWNER)), apiName: 'Lending' }, OWNER);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('It now reads “Lending”')).toBeVisible();
  await page.getByRole('button', { name: 'Save over it' }).click();
  const row = page.getByRole('row', { name: /Mortgages/ });

  await choose('Delete');
  await expect(page.getByRole('list', { name: 'Deleted with it' }).getByRole('listitem')).toHaveCount(2);
  await page.getByLabel('What to delete').selectOption('1');
  await page.getByRole('button', { name: 'Delete version' }).click();
  await expect(row.getByRole('link')).toHaveText(['Mortgages', '2']);

  await choose('Delete');
  await page.getByRole('button', { name: 'Delete API' }).click();
  await expect(page.getByRole('heading', { name: `No APIs match “${apiId}”` })).toBeVisible();
});
