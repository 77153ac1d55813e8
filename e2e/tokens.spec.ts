import { expect, fresh, test } from './fixtures';

test('a token is shown once, works as its curl line says, and stops working when revoked', async ({
  page,
  request,
  signIn,
}) => {
  const name = fresh('pipeline');
  await signIn('user@acme.test');
  await page.goto('/tokens');
  await expect(page.getByText('Loading…')).toBeHidden();
  await page.getByRole('button', { name: 'New token' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await page.getByRole('button', { name: 'Create token' }).click();

  const curl = await page.getByText(/^curl /).innerText();
  const headers = Object.fromEntries([...curl.matchAll(/-H '(.+): (.+)'/g)].map((match) => match.slice(1)));
  const send = () => request.post(curl.split(' ')[1], { headers, data: curl.match(/-d '(.+)'/)[1] });
  expect(await (await send()).json()).toHaveProperty('items');

  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByText(headers.Authorization.replace('Bearer ', ''))).toHaveCount(0);
  const row = page.getByRole('row', { name });
  await row.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText(`Revoked ${name}.`)).toBeVisible();
  await expect(row).toHaveCount(0);
  expect((await send()).status()).toBe(401);
});
