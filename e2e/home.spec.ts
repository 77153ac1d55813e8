import { expect, test } from './fixtures';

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
