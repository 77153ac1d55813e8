import { links } from '@/components/shared/links';
import { publish } from '@/lib/contracts/policy';
import { choose } from './controls';
import { expect, fresh, test } from './fixtures';
import { seedLoans } from './loans-api';

// A revision covers a whole host, so this journey keeps to the one that the others leave alone.
const ADMIN = 'access-admin@globex.test';

test('only what was reviewed is published, and each revision can be tried', async ({ page, signIn, call }) => {
  const { version, clerk, chief, grant } = await seedLoans(call, ADMIN);
  const [good, bad] = [fresh('Loans'), fresh('Open users')];
  const { revision } = await call(publish, { message: good }, ADMIN);
  await grant('/users/{userId}@get', chief);
  await signIn(ADMIN);

  await page.goto(links.publish);
  const changes = page.getByRole('list', { name: `Changes to ${version.apiId}` }).getByRole('listitem');
  await expect(changes).toHaveText([new RegExp(`^Widens.*${chief}`)]);
  await page.getByLabel('Message').fill(bad);
  await grant('/users/{userId}@get', clerk);
  await page.getByRole('button', { name: /^Publish revision/ }).click();
  await expect(page.getByText('Nothing was published.')).toBeVisible();
  await expect(changes.filter({ hasText: clerk })).toBeVisible();
  await expect(page.getByLabel('Message')).toHaveValue(bad);
  await page.getByRole('button', { name: /^Publish revision/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`Revision ${revision + 1}`);

  const api = page.getByRole('list', { name: 'APIs in this revision' }).getByRole('listitem');
  await api.filter({ hasText: version.apiId }).getByRole('link', { name: 'Simulate' }).click();
  await choose(page, page.getByRole('combobox', { name: 'Endpoint' }), '/users');
  const verdict = page.getByRole('status', { name: 'Verdict' });
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText('/users/{userId}');
  await expect(verdict).toContainText('Allowed');
  await choose(page, page.getByRole('combobox', { name: 'Draft or revision' }), good);
  await expect(verdict).toContainText('Denied');
});
