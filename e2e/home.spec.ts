import { expect, fresh, test } from './fixtures';
import { seedLoans } from './loans-api';
import { logDecisions } from './logged';

test('the home page shows a real filter at work, and its tour leads to working pages', async ({ page, signIn }) => {
  await signIn();
  await page.goto('/');
  const example = page.getByRole('region', { name: /gives each caller/ });
  await expect(example).toContainText('2 of 4 rows');
  await example.getByRole('radio', { name: 'anyone else' }).click();
  await expect(example).toContainText('This caller gets nothing');

  for (const [stop, proof] of [
    ['See what a teller gets', page.getByText(/The filter for role teller keeps rows/).first()],
    ['Narrow a filter', page.getByRole('dialog', { name: /offer-viewer/ })],
    ['Export rule.yml', page.getByRole('button', { name: /^Download/ }).first()],
  ]) {
    await page.getByRole('link', { name: stop }).click();
    await expect(proof).toBeVisible();
    await page.goBack();
  }
  await page.getByRole('link', { name: 'Import your own API' }).click();
  await page.getByRole('button', { name: /Use a sample/ }).click();
  await expect(page.getByRole('tablist').getByRole('tab', { name: /^Endpoints/ })).toHaveText(/4$/);
  await expect(page.getByRole('tab', { name: /^Findings/ })).toHaveCount(0);
});

test('the home page leads an access admin to what needs them', async ({ page, signIn, call, request }) => {
  await seedLoans(call);
  const email = `${fresh('intern')}@acme.test`;
  const denied = { method: 'GET', path: '/offers', claims: { email, role: 'intern' } };
  await logDecisions({ call, request }, { apiId: 'offers', apiVersion: '1.0.0' }, [denied]);

  await signIn();
  await page.goto('/');
  const card = (name) => page.getByRole('region', { name, exact: true });
  await expect(card('Unpublished changes').getByRole('link', { name: 'Review and publish' })).toBeVisible();
  await card('Denied in the last day').getByRole('link', { name: email }).click();
  await expect(page.getByRole('dialog', { name: 'Decision' })).toContainText(email);

  await page.goto('/');
  const bare = card('Endpoints with no policy');
  await expect(bare).toBeVisible();
  for (const unfold of await bare.getByRole('button').all()) await unfold.click();
  // The card lists only the first of them, and other journeys leave hundreds.
  const denial = bare.getByRole('link', { name: /Denied to all/ }).first();
  const [apiId, apiVersion] = (await denial.innerText()).trim().split(/\s+/).slice(-2);
  await denial.click();
  await expect(page).toHaveURL(new RegExp(`/apis/${apiId}/${apiVersion}\\?endpoint=`));

  await signIn('host-admin@acme.test');
  await page.goto('/');
  await expect(page.getByRole('list', { name: 'Tasks' })).toBeVisible();
  await expect(card('Needs attention')).toHaveCount(0);
});
