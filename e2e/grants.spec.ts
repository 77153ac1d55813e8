import { principals } from '@/lib/contracts/principal';
import { expect, fresh, test } from './fixtures';

test('a member requests a role and gets it, and delegates one of their own', async ({ page, signIn, call }) => {
  const [name, reason] = [fresh('cover'), fresh('Leave')];
  await call(principals.role.create, { name });
  const dialog = page.getByRole('dialog').filter({ has: page.getByLabel('Reason') });
  const row = (text) => page.getByRole('row').filter({ hasText: text });
  async function pick(label, option) {
    await dialog.getByRole('combobox', { name: label }).click();
    await page.getByRole('option', { name: option, exact: true }).click();
  }
  async function act(text, action) {
    await row(text).getByRole('button', { name: action }).click();
    await page.getByRole('alertdialog').getByRole('button', { name: action }).click();
    await expect(page.getByRole('alertdialog')).toBeHidden();
    await expect(row(text)).toBeHidden();
  }

  await signIn('user@acme.test');
  await page.goto('/temporary-access');
  await page.getByRole('button', { name: 'Request access' }).click();
  await pick('Role', name);
  await dialog.getByRole('button', { name: 'Send request' }).click();
  await expect(dialog.getByRole('alert')).toHaveText('Fill this in.');
  await dialog.getByLabel('Reason').fill('Month end');
  await dialog.getByRole('button', { name: 'Send request' }).click();
  await expect(row(name).getByRole('button')).toHaveText(['Withdraw']);
  await expect(page.getByRole('button', { name: 'Grant access' })).toBeHidden();

  await page.getByRole('button', { name: 'Delegate' }).click();
  await pick('Person', 'api-admin@acme.test');
  await dialog.getByRole('radio', { name: 'Position' }).click();
  await pick('Position', 'offers-team');
  await dialog.getByLabel('Reason').fill(reason);
  await dialog.getByRole('radio', { name: 'Pick dates' }).click();
  await dialog.getByLabel('Start').fill('2099-01-01T09:00');
  await dialog.getByLabel('End').fill('2099-01-08T09:00');
  await dialog.getByRole('button', { name: 'Delegate' }).click();
  await expect(row(reason)).toContainText('Upcoming');
  await act(reason, 'Revoke');

  await signIn();
  await page.goto('/temporary-access?view=requested');
  await act(name, 'Approve');
  await page.getByRole('tab', { name: 'Active' }).click();
  await expect(row(name)).toContainText('Approved by access-admin@acme.test');
  await act(name, 'Revoke');
  await page.getByRole('tab', { name: 'Ended' }).click();
  await expect(row(name)).toContainText('Revoked');
});
