import { expect, test } from './fixtures';
import { startServer } from './server';
import { startTlsProxy } from './tls-proxy';

test('a visitor signs in as a persona, reaches the page they asked for, and signs out', async ({ page }) => {
  await page.goto('/roles?kind=group');
  await page.getByRole('button', { name: /^Start as access-admin@acme.test/ }).click();
  await expect(page.getByRole('tab', { name: 'Groups' })).toHaveAttribute('aria-selected', 'true');

  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL('/sign-in');
  await page.goto('/apis');
  await expect(page.getByRole('heading', { name: 'Sign in to Lightkeeper' })).toBeVisible();
});

test('a session that ends leads to sign-in and back to the same view', async ({ page, context, signIn }) => {
  await signIn();
  await page.goto('/apis#kept');
  await expect(page.getByRole('table', { name: 'APIs' })).toBeVisible();
  await context.clearCookies();
  await page.getByLabel('Search APIs').fill('offers');
  await page.getByRole('button', { name: /^Start as/ }).click();
  await expect(page).toHaveURL('/apis?q=offers#kept');
  await expect(page.getByLabel('Search APIs')).toHaveValue('offers');
});

test('the chosen theme outlasts a reload', async ({ page, signIn }) => {
  await signIn();
  await page.goto('/tokens');
  await expect(page.getByText('Loading…')).toBeHidden();
  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test.describe('without the demo, behind a TLS proxy', () => {
  let [proxy, server] = [];
  test.use({ ignoreHTTPSErrors: true });
  test.beforeAll(async () => {
    proxy = await startTlsProxy();
    server = await startServer([], { NEXTAUTH_URL: proxy.url, LIGHTKEEPER_PROXIES: '1' });
    proxy.target = server.url;
  });
  test.afterAll(async () => {
    proxy?.stop();
    await server?.stop();
  });

  test('the printed link creates the first administrator once, who then signs in by password', async ({
    page,
    context,
  }) => {
    const [email, password] = ['first@example.test', 'a long enough password'];
    expect((await page.goto(proxy.url)).headers()).toHaveProperty('strict-transport-security');
    await expect(page.getByText('There are no accounts yet')).toBeVisible();
    await expect(page.getByRole('button', { name: /persona|Start as/ })).toHaveCount(0);

    const link = await server.printed(/https:\S+\/setup\?token=[\w-]+/);
    await page.goto(link);
    await page.getByLabel('Organisation').fill('Example');
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password', { exact: true }).fill(password);
    await page.getByLabel('Password again').fill(`${password}?`);
    await page.getByRole('button', { name: 'Create administrator' }).click();
    await expect(page.getByLabel('Password again')).toHaveAccessibleDescription('The passwords differ.');
    await page.getByLabel('Password again').fill(password);
    await page.getByRole('button', { name: 'Create administrator' }).click();
    await expect(page.getByRole('link', { name: 'Start here' })).toBeVisible();

    await page.goto('about:blank');
    await context.clearCookies();
    await page.goto(link);
    await expect(page.getByRole('heading', { name: 'Lightkeeper is already set up' })).toBeVisible();
    await page.getByRole('link', { name: 'Sign in' }).click();
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill('not the password');
    await page.getByLabel('Password').press('Enter');
    await expect(page.getByText('The email or password is wrong.')).toBeVisible();
    await page.getByLabel('Password').fill(password);
    await page.getByLabel('Password').press('Enter');
    await expect(page.getByRole('button', { name: `Account: ${email}` })).toBeVisible();
    expect(await context.cookies()).toContainEqual(
      expect.objectContaining({ name: '__Host-lightkeeper.session', secure: true, httpOnly: true }),
    );
    await page.goto(`${proxy.url}/reference?q=createRole`);
    await expect(page.getByRole('article')).toContainText(`curl ${proxy.url}/portal/v1/role/createRole`);
    await page.goto(`${proxy.url}/tokens`);
    await expect(page.getByText('You have no tokens')).toBeVisible();
  });
});

test('a sign-in whose body is not JSON gets 400', async ({ page }) => {
  const headers = { 'content-type': 'application/json' };
  expect((await page.request.post('/api/auth/callback/password', { headers, data: Buffer.from('{') })).status()).toBe(
    400,
  );
});
