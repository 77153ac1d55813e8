import { links } from '@/components/shared/links';
import { accessItems } from '@/lib/contracts/access/items';
import { createHost } from '@/lib/contracts/accounts/hosts';
import { publish } from '@/lib/contracts/policy';
import { answersFor, examples } from '@/test/support/access';
import { choose, paste } from './controls';
import { expect, fresh, test } from './fixtures';

const ADMIN = 'admin@demo.test';
let hostId;

// A resource policy covers a whole host, so each journey is the first administrator of a new one.
test.beforeEach(async ({ page, call }) => {
  const hostName = fresh('host');
  const hostOwner = `owner@${hostName}.test`;
  const host = await call(createHost, { hostName, hostOwner }, ADMIN);
  hostId = host.hostId;
  await page.goto(host.invitation.link);
  for (const label of ['New password', 'New password again']) {
    await page.getByLabel(label, { exact: true }).fill('a long enough phrase');
  }
  await page.getByRole('button', { name: 'Create account and join' }).click();
  await page.getByRole('link', { name: 'Resource policy', exact: true }).click();
});

const verdictOn = (page, name = 'Verdict') => page.getByRole('status', { name, exact: true });

test('a policy is built, tested, explained and compared with what is published', async ({ page, call }) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const link = (name) => page.getByRole('link', { name, exact: true });
  const combobox = (name) => page.getByRole('combobox', { name, exact: true });
  const steps = page.getByRole('list', { name: 'Policies' }).getByRole('listitem');
  const verdict = verdictOn(page);

  await page.getByRole('link', { name: /^Owner rule/ }).click();
  await button('Save policy').click();
  await expect(page.getByRole('row', { name: /owner-access/ })).toContainText(/IF.*owner_email.*THEN.*Allow/);
  await call(publish, { hostId, message: 'Owners' }, ADMIN);

  await link('New policy').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('frozen');
  await page.getByRole('radio', { name: 'Deny' }).click();
  await page.getByLabel('Deny message').fill('This is frozen.');
  await choose(page, combobox('Property'), 'resource.tags');
  await page.getByLabel('Value', { exact: true }).fill('frozen');
  await page.getByRole('radio', { name: 'Text', exact: true }).click();
  await button('Add a condition').click();
  const second = page.getByRole('textbox', { name: 'Condition 2' });
  await paste(second, 'acton.name != "read"');
  await expect(page.getByText(/Did you mean.*action/).first()).toBeVisible();
  await paste(second, 'action.name != "read"');
  await button('Save policy').click();

  await page
    .getByRole('row', { name: /frozen/ })
    .getByRole('link', { name: 'Test' })
    .click();
  await choose(page, combobox('Subject'), 'owner@');
  const email = await combobox('Subject').innerText();
  await choose(page, combobox('Action'), 'delete');
  await button('Set owner_email').click();
  await page.getByLabel('owner_email', { exact: true }).fill(email);
  await expect(verdict).toContainText('Allowed');
  await expect(steps).toHaveText([/^Not met\s*frozen/, /^Grants\s*owner-access/]);
  await expect(steps.first().getByRole('img')).toHaveCount(2);
  await expect(steps.first().getByRole('img').first()).toHaveAccessibleName('False');

  await page.getByRole('region', { name: 'Resource' }).getByRole('button', { name: 'Set tags' }).click();
  await choose(page, button('tags'), 'frozen');
  await page.keyboard.press('Escape');
  await expect(verdict).toContainText(/Denied.*This is frozen\./);
  await expect(steps).toHaveText([/^Denies\s*frozen/, /^Grants\s*owner-access/]);

  await button('Compare').click();
  await expect(page).toHaveURL(/against=\d/);
  await page.reload();
  await expect(verdictOn(page, 'Before')).toContainText('Allowed');
  await expect(verdict).toContainText('Denied');
  await button('Save as test').click();
  await expect(link('Saved as a test')).toBeVisible();

  await page.getByRole('link', { name: /^Publish/ }).click();
  await page.getByRole('list', { name: 'Changes to Resource policy' }).getByRole('link').click();
  await expect(verdictOn(page, 'Before')).toContainText(/(Allowed|Denied)Before: Revision 1/);
  await expect(verdict).toContainText(/(Allowed|Denied)After: Draft/);

  await link('Policies').click();
  await page.getByRole('switch', { name: 'frozen is active' }).click();
  await expect(page.getByText('Switched the policy “frozen” off')).toBeVisible();
  await link('Tests').click();
  await expect(page.getByRole('row', { name: /Resource policy/ })).toContainText('Fails');
});

test('saving an answer that the draft does not give says that the test fails', async ({ page, call }) => {
  const add = (effect) => call(accessItems.policy.create, { hostId, name: effect, effect }, ADMIN);
  await add('allow');
  const { revision } = await call(publish, { hostId, message: 'Open' }, ADMIN);
  await add('deny');
  const check = { subject: { id: 'kim' }, action: 'read', resource: { type: 'tool', id: 'saw' } };
  await page.goto(links.tester({ check, revision }));
  await expect(verdictOn(page)).toContainText('Allowed');
  await page.getByRole('button', { name: 'Save as test' }).click();
  await expect(page.getByText('That test fails on the draft')).toBeVisible();
});

for (const [index, title] of ['the fixture', 'the sample policies.yaml'].entries()) {
  const example = examples[index];
  test.describe(() => {
    test.skip(!example, 'The sample files are not beside the checkout.');

    test(`${title} imports as written, and the tester gives its answers`, async ({ page }) => {
      await page.getByRole('link', { name: 'Import a policies.yaml' }).click();
      await page.getByLabel('File to import').setInputFiles(example.path);
      await expect(page.getByText('10 added, 0 changed, 0 removed')).toBeVisible();
      await expect(page.getByRole('region', { name: 'Worth a look' })).toContainText(example.names.gate);
      await page.getByRole('button', { name: 'Import into the draft' }).click();
      await expect(page.getByRole('row', { name: example.names.hours })).toContainText(
        /IF.*outside 09:00 to 18:00AND.*THEN Deny/,
      );

      await page.getByRole('link', { name: 'Tester' }).click();
      await expect(verdictOn(page)).toContainText('Denied');
      const steps = page.getByRole('list', { name: 'Policies' }).getByRole('listitem');
      const applied = steps.filter({ hasText: /^(Grants|Denies)/ });
      // The others are answers of a changed policy.
      for (const { check, expected } of answersFor(example).filter(({ access }) => !access)) {
        const asked = page.waitForResponse((response) =>
          Boolean(response.request().postData()?.includes('testAccess')),
        );
        await page.goto(links.tester({ check }));
        await asked;
        await expect(verdictOn(page)).toContainText(expected.allowed ? 'Allowed' : 'Denied');
        await expect(verdictOn(page).getByRole('paragraph').last()).toHaveText(expected.reason);
        await expect(applied).toContainText(expected.matchingPolicies);
        await expect(applied).toHaveCount(expected.matchingPolicies.length);
        await expect(steps).toHaveCount(4);
      }
    });
  });
}
