import { once } from 'node:events';
import { createServer } from 'node:http';
import { links } from '@/components/shared/links';
import { createHost } from '@/lib/contracts/accounts/hosts';
import { paste, shownBy } from './controls';
import { expect, fresh, test } from './fixtures';

const ADMIN = 'admin@demo.test';
const opa = createServer((_, response) => response.end('{"result": true}'));
test.beforeAll(() => once(opa.listen(0, '127.0.0.1'), 'listening'));
test.afterAll(() => void opa.close());

test('an engine is registered, and a policy is decided by it and then by Cedar', async ({ page, call, signIn }) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const name = fresh('opa');
  await signIn(ADMIN);
  await page.goto('/engines');
  await button('New engine').click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByLabel('URL', { exact: true }).fill(`http://127.0.0.1:${opa.address().port}/v1/data/allow`);
  await page.getByLabel('Secret', { exact: true }).fill('a-token');
  await page.getByLabel('Timeout in milliseconds').fill('10000');
  await button('Add engine').click();
  await expect(page.getByRole('row', { name })).toContainText(/OPA.*Stored/);

  // A resource policy covers a whole host, so the rest is in a new one.
  const hostName = fresh('host');
  const { invitation } = await call(createHost, { hostName, hostOwner: `owner@${hostName}.test` }, ADMIN);
  await page.context().clearCookies();
  await page.goto(invitation.link);
  for (const label of ['New password', 'New password again']) {
    await page.getByLabel(label, { exact: true }).fill('a long enough phrase');
  }
  await button('Create account and join').click();
  await expect(page.getByRole('link', { name: 'Resource policy', exact: true })).toBeVisible();

  await page.goto(links.newAccessPolicy({ template: 'owner' }));
  await button('Remove condition 1').click();
  await page.getByRole('radio', { name: 'An engine' }).click();
  await page.getByRole('combobox', { name: 'Engine' }).selectOption(name);
  await button('Test').click();
  await expect(page.getByRole('dialog')).toContainText(`Engine "${name}" agrees`);
  await expect(page.getByRole('status', { name: 'Verdict', exact: true })).toContainText('Allowed');
  await page.keyboard.press('Escape');

  await page.getByRole('radio', { name: 'Cedar' }).click();
  const editor = page.getByRole('textbox', { name: 'Cedar text' });
  await paste(editor, 'permit (principal, action resource);');
  await expect(page.getByRole('list', { name: 'Errors in Cedar text' })).toContainText('Line 1, column 27');
  await paste(editor, 'permit (principal, action, resource is report);');
  await button('Save policy').click();
  await expect(page.getByRole('row', { name: /owner-access/ })).toContainText('its Cedar text holds');

  await page.goto(links.accessTab('export'));
  await page.getByRole('radio', { name: 'Cedar' }).click();
  await expect(shownBy(page.getByRole('textbox', { name: 'Contents of policies.cedar' }))).toContainText('report');
});
