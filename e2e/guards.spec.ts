import { expect, test } from './fixtures';

const everyone = [/Home/, /APIs/, /Import/];
const accessAdmins = [...everyone, /Roles/, /Rules/, /Simulator/, /Publish/, /History/];

for (const [email, items] of [
  ['admin@demo.test', accessAdmins],
  ['access-admin@acme.test', accessAdmins],
  ['host-admin@acme.test', everyone],
  ['api-admin@acme.test', everyone],
  ['user@acme.test', everyone],
]) {
  test(`the sidebar offers ${email} only the pages that they may use`, async ({ page, signIn }) => {
    await signIn(email);
    await page.goto('/');
    await expect(page.getByRole('navigation', { name: 'Main' }).getByRole('link')).toHaveText(items);
    await expect(page.getByText('Loading…')).toBeHidden();
    await expect(page.getByText('Access is decided by the access-admin role')).toHaveCount(items === everyone ? 1 : 0);
  });
}

test('a guarded page names the role that it needs, and opens for a persona who holds it', async ({ page, signIn }) => {
  await signIn('host-admin@acme.test');
  for (const path of ['/rules', '/simulator', '/publish', '/revisions', '/apis/offers/1.0.0', '/roles']) {
    await page.goto(path);
    await expect(page.getByRole('heading', { name: /needs the access-admin role/ })).toBeVisible();
  }
  await page.getByRole('link', { name: 'See what you can do' }).click();
  await expect(page.getByRole('heading', { name: /What you can do as host-admin/ })).toBeVisible();
  await page.goBack();
  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitemradio', { name: 'access-admin@acme.test' }).click();
  await expect(page.getByRole('table', { name: 'roles' })).toBeVisible();
});

test('an API leads to its endpoints for a user who may not see the grid', async ({ page, signIn }) => {
  await signIn('api-admin@acme.test');
  await page.goto('/apis?q=offers');
  await page.getByRole('link', { name: '1.0.0' }).first().click();
  await expect(page).toHaveURL(/\/1\.0\.0\/endpoints$/);
});

test('an address with no page says so and leads home', async ({ page, signIn, consoleErrors }) => {
  await signIn();
  expect((await page.goto('/no-such-page')).status()).toBe(404);
  await page.getByRole('link', { name: 'Go to the home page' }).click();
  await expect(page.getByRole('heading', { name: 'Things to try' })).toBeVisible();
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining('404')]);
});
