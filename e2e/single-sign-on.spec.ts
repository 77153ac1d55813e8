import type { Page } from '@playwright/test';
import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { principals } from '@/lib/contracts/principal';
import { callbackPath, startPath } from '@/lib/contracts/sso/flow';
import {
  createOidcProvider,
  deleteOidcProvider,
  getOidcProvider,
  updateOidcProvider,
} from '@/lib/contracts/sso/providers';
import { startProvider } from '@/test/support/oidc';
import { choose } from './controls';
import { test as base, expect, fresh } from './fixtures';

const ADMIN = 'admin@demo.test';

const test = base.extend({
  thinTokens: false,
  provider: async ({ serverUrl, call, thinTokens }, use) => {
    const name = fresh('corp');
    const started = await startProvider(serverUrl + callbackPath(name), { thinTokens });
    await use({ ...started, name, settings: { ...started.settings, name, providerId: name } });
    started.stop();
    for (const row of (await call(getOidcProvider, { globalFilter: name }, ADMIN)).items)
      await call(deleteOidcProvider, { ...row, lockOut: row.identities }, ADMIN);
  },
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const problem = (page: Page) => page.getByRole('main').getByRole('alert');
const signedInAs = async (page: Page) => (await (await page.request.get('/api/auth/session')).json()).user?.email;

async function through(page: Page, label: string, login: string) {
  await button(page, label).click();
  await page.getByLabel('Login').fill(login);
  await button(page, 'Continue').click();
}

test('a provider is registered and mapped, a newcomer joins through it, and their role follows it', async ({
  page,
  context,
  signIn,
  call,
  provider,
  serverUrl,
}) => {
  const { name, settings, people, requests } = provider;
  const role = fresh('clerk');
  const email = `${fresh('new')}@acme.test`;
  const members = async () => (await call(principals.role.listMembers, { name: role })).items.map((row) => row.email);
  await call(principals.role.create, { name: role });

  await signIn(ADMIN);
  await page.goto('/providers');
  await button(page, 'New provider').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill(name);
  await expect(dialog.getByLabel('Callback URL')).toHaveValue(serverUrl + callbackPath(name));
  await dialog.getByLabel('Issuer').fill(settings.issuer);
  await dialog.getByLabel('Client id').fill(settings.clientId);
  await dialog.getByLabel('Client secret').fill(settings.clientSecret);
  await button(page, 'Add provider').click();
  await expect(page.getByRole('row', { name })).toContainText(settings.issuer);

  await signIn();
  await page.goto('/group-mappings');
  await button(page, 'New mapping').click();
  await dialog.getByLabel('Provider', { exact: true }).selectOption(name);
  await dialog.getByLabel("Provider's group").fill('Front desk');
  await choose(page, dialog.getByRole('combobox', { name: 'Role' }), role);
  await button(page, 'Add mapping').click();
  await expect(page.getByRole('row', { name: role })).toContainText('Front desk');

  await context.clearCookies();
  people.set('u1', { email: 'other@corp.test', groups: ['Front desk'] });
  await page.goto((await call(onboardUser, { email })).link);
  await through(page, `Join with ${name}`, 'u1');
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
  expect(await signedInAs(page)).toBe(email);
  expect(await members()).toEqual([email]);
  expect(requests[0]).toMatchObject({
    code_challenge_method: 'S256',
    state: expect.any(String),
    nonce: expect.any(String),
  });

  await context.clearCookies();
  people.set('u1', { groups: ['Elsewhere'] });
  await page.goto('/account?hosts-q=acme');
  await through(page, `Continue with ${name}`, 'u1');
  await expect(page).toHaveURL('/account?hosts-q=acme');
  expect(await members()).toEqual([]);
  await button(page, `Unlink ${name}`).click();
  await button(page, 'Unlink').click();
  await expect(page.getByRole('alertdialog')).toContainText('This is your only way to sign in.');
});

test.describe('with groups only at the userinfo endpoint', () => {
  test.use({ thinTokens: true });

  test('an email links nothing, and only the signed-in holder does', async ({
    page,
    context,
    signIn,
    call,
    provider,
    serverUrl,
  }) => {
    const { name, settings, people } = provider;
    const email = 'teammate@acme.test';
    await call(createOidcProvider, settings, ADMIN);
    people.set('u2', { email, groups: ['a', 'b'] });
    await page.goto('/sign-in');
    await through(page, `Continue with ${name}`, 'u2');
    await expect(problem(page)).toContainText(`No account is linked to that ${name} identity.`);
    expect(await signedInAs(page)).toBeUndefined();

    await signIn(email);
    const { csrfToken } = await (await page.request.get('/api/auth/csrf')).json();
    const start = async (origin, token, query = '') => {
      const data = { purpose: 'link', csrfToken: token, json: 'true' };
      return (await page.request.post(startPath(name) + query, { headers: { origin }, data })).status();
    };
    expect(await start('https://elsewhere.test', csrfToken)).toBe(403);
    expect(await start(serverUrl, 'wrong')).toBe(409);
    expect(await start(serverUrl, csrfToken, '?scope=openid')).toBe(400);
    expect(await start(serverUrl, csrfToken)).toBe(200);
    await page.goto(`${callbackPath(name)}?code=x&state=of-another-browser`);
    await expect(problem(page)).toContainText('was not the last one started in this browser');

    await button(page, `Link ${name}`).click();
    await page.getByLabel('Login').fill('u2');
    await signIn('user@acme.test');
    await button(page, 'Continue').click();
    await expect(problem(page)).toContainText(`Your session ended before ${name} was linked.`);

    await signIn(email);
    await page.goto('/account');
    await through(page, `Link ${name}`, 'u2');
    await expect(page.getByRole('listitem').filter({ hasText: name })).toContainText('It sent 2 groups');
    await context.clearCookies();
    await page.goto('/sign-in');
    await through(page, `Continue with ${name}`, 'u2');
    await expect(page).toHaveURL('/');
    expect(await signedInAs(page)).toBe(email);

    await page.goto('/account');
    await button(page, `Unlink ${name}`).click();
    await button(page, 'Unlink').click();
    await expect(button(page, `Link ${name}`)).toBeVisible();
  });
});

test('a provider that refuses, is set up wrongly or is down says so, and other ways in stay open', async ({
  page,
  call,
  provider,
}) => {
  const { name, settings, stop } = provider;
  const row = await call(createOidcProvider, settings, ADMIN);
  await page.goto('/sign-in');
  await button(page, `Continue with ${name}`).click();
  await button(page, 'Cancel').click();
  await expect(problem(page)).toHaveText(`The sign-in was cancelled or refused at ${name}.`);

  await call(updateOidcProvider, { ...row, clientSecret: 'mistyped' }, ADMIN);
  await through(page, `Continue with ${name}`, 'u3');
  await expect(problem(page)).toContainText(`${name} did not accept the portal's client id or secret.`);

  stop();
  await button(page, `Continue with ${name}`).click();
  await expect(problem(page)).toContainText(`${name} did not answer.`);
  await page.getByRole('button', { name: /^user@acme\.test/ }).click();
  await expect(page).toHaveURL('/');
});
