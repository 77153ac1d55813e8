import { choose } from './controls';
import { expect, fresh, test } from './fixtures';
import { logDecisions } from './logged';

const offers = { apiId: 'offers', apiVersion: '1.0.0' };

test('an access admin finds a denial and opens it in the simulator', async ({ page, signIn, call, request }) => {
  const email = `${fresh('<b>zoë')}@acme.test`;
  const asked = ['offer-viewer', 'offer-viewer', 'intern'].map((role) => ({
    method: 'GET',
    path: '/offers',
    claims: { email, role, phone: '555' },
  }));
  const { revision, records } = await logDecisions({ call, request }, offers, asked);

  await signIn();
  await page.goto('/decisions');
  const rows = page.getByRole('table', { name: 'decisions' }).locator('tbody').getByRole('row');
  const chart = page.getByRole('figure', { name: 'Allows and denies' });
  await expect(rows.first()).toBeVisible();
  await choose(page, page.getByRole('combobox', { name: 'Caller' }), email);
  await page.getByLabel('When').selectOption('Last hour');
  await expect(chart).toContainText(/^2 allowed\s*1 denied/);
  await page.getByLabel('Verdict').selectOption('Denied');
  await expect(rows).toHaveText([/Denied<b>zoë.*GET \/offers/]);

  await page.getByRole('button', { name: 'Log settings' }).click();
  await page.getByLabel('Days to keep a decision').fill('0');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Keep decisions for at least 1 day.')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await rows.getByRole('button').click();
  const panel = page.getByRole('dialog', { name: 'Decision' });
  await expect(panel.getByRole('region', { name: 'Claims' })).toContainText('intern');
  await expect(panel).not.toContainText('555');
  await panel.getByRole('link', { name: 'Open in the simulator' }).click();
  await expect(page).toHaveURL(new RegExp(`/simulator\\?.*revision=${revision}`));
  await expect(page.getByText(records[2]?.reason ?? '').first()).toBeVisible();
});
