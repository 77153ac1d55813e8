import { createHost } from '@/lib/contracts/accounts/hosts';
import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { acceptInvitation } from '@/lib/contracts/accounts/link-calls';
import { createPasswordReset, lockUser } from '@/lib/contracts/accounts/users';
import { expect, fresh, test } from './fixtures';

const ADMIN = 'admin@demo.test';
const password = 'a long enough phrase';

async function typePassword(page, text = password) {
  await page.getByLabel('New password', { exact: true }).fill(text);
  await page.getByLabel('New password again').fill(text);
}

async function takeLink(page) {
  const link = await page
    .getByRole('dialog')
    .getByText(/^http.*\?token=/)
    .innerText();
  await page.getByRole('button', { name: 'Done' }).click();
  return link;
}

test('an admin creates a host, whose first administrator joins, invites, and changes their password', async ({
  page,
  signIn,
}) => {
  const name = fresh('host');
  await signIn(ADMIN);
  await page.goto('/hosts');
  await expect(page.getByRole('table', { name: 'hosts' })).toBeVisible();
  await page.getByRole('button', { name: 'New host' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await page.getByLabel("First administrator's email").fill(`owner@${name}.test`);
  await page.getByRole('button', { name: 'Create host' }).click();

  await page.goto(await takeLink(page));
  await page.getByRole('button', { name: 'Sign out and continue' }).click();
  await typePassword(page);
  await page.getByRole('button', { name: 'Create account and join' }).click();
  await expect(page.getByRole('button', { name: `Account: owner@${name}.test` })).toBeVisible();

  await page.goto('/users');
  await page.getByRole('button', { name: /^Actions for owner/ }).click();
  await page.getByRole('menuitem', { name: 'Disable' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Disable' }).click();
  await expect(page.getByText("is this host's last host-admin")).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.getByRole('button', { name: 'Invite' }).click();
  await page.getByLabel('Email').fill(`guest@${name}.test`);
  await page.getByRole('checkbox', { name: 'api-admin' }).check();
  await page.getByRole('button', { name: 'Create invitation' }).click();
  const link = await takeLink(page);
  await page.getByRole('tab', { name: 'Invitations' }).click();
  await page
    .getByRole('row', { name: /guest@.*api-admin/ })
    .getByRole('button', { name: 'Revoke' })
    .click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText('No invitation is waiting')).toBeVisible();

  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitem', { name: 'Account' }).click();
  await page.getByRole('button', { name: 'Change password' }).click();
  await page.getByLabel('Current password').fill(password);
  await typePassword(page, 'another long phrase');
  await page.getByLabel('Current password').press('Enter');
  await expect(page.getByText('Changed your password.')).toBeVisible();

  await page.goto(link);
  await expect(page.getByRole('heading', { name: 'This link no longer works' })).toBeVisible();
});

test('an admin deletes a host by typing its name', async ({ page, signIn, call }) => {
  const { hostName } = await call(createHost, { hostName: fresh('host'), hostOwner: 'owner@example.test' }, ADMIN);
  await signIn(ADMIN);
  await page.goto(`/hosts?q=${hostName}`);
  await page.getByRole('button', { name: `Delete ${hostName}` }).click();
  await expect(page.getByRole('button', { name: 'Delete host', exact: true })).toBeDisabled();
  await page.getByLabel(`Type ${hostName} to confirm`).fill(hostName);
  await page.getByRole('button', { name: 'Delete host', exact: true }).click();
  await expect(page.getByText(`Deleted ${hostName}.`)).toBeVisible();
  await expect(page.getByRole('row', { name: hostName })).toHaveCount(0);
});

test('someone in two hosts switches between them, and a tab left behind writes nothing', async ({
  page,
  context,
  request,
  call,
}) => {
  const name = fresh('host');
  const email = `owner@${name}.test`;
  const first = await call(createHost, { hostName: `${name}-a`, hostOwner: email }, ADMIN);
  const second = await call(createHost, { hostName: `${name}-b`, hostOwner: 'owner@example.test' }, ADMIN);
  const joined = await request.post(acceptInvitation.route, {
    data: { token: first.invitation.link.split('=')[1], password },
  });
  const { userId } = await joined.json();

  await page.goto((await call(createPasswordReset, { hostId: first.hostId, userId }, ADMIN)).link);
  await typePassword(page, 'another long phrase');
  await page.getByRole('button', { name: 'Set password' }).click();
  await expect(page.getByRole('button', { name: `Account: ${email}` })).toBeVisible();
  await page.goto('/tokens');
  await expect(page.getByText('You have no tokens')).toBeVisible();
  await page.getByRole('button', { name: 'New token' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Typed before the switch');

  const tab = await context.newPage();
  await tab.goto((await call(onboardUser, { hostId: second.hostId, email }, ADMIN)).link);
  await tab.getByRole('button', { name: 'Accept invitation' }).click();
  await expect(tab.getByRole('complementary')).toContainText(second.hostName);
  await tab.close();

  await page.getByRole('button', { name: 'Create token' }).click();
  await expect(page.getByRole('alertdialog')).toContainText(`You are no longer in ${first.hostName}`);
  await page.getByRole('button', { name: 'Go back to this host' }).click();
  await page.getByRole('button', { name: 'Create token' }).click();
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitemradio', { name: second.hostName }).click();
  await expect(page.getByRole('complementary')).toContainText(second.hostName);
  await page.goto('/tokens');
  await expect(page.getByText('You have no tokens')).toBeVisible();

  for (const { hostId } of [first, second]) await call(lockUser, { hostId, userId }, ADMIN);
  await page.getByLabel('Search tokens').fill('any');
  await expect(page.getByRole('heading', { name: 'You have no host' })).toBeVisible();
});
