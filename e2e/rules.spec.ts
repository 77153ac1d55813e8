import { links } from '@/components/shared/links';
import { simulate } from '@/lib/contracts/policy';
import { createRule, getFreshRule, updateRule } from '@/lib/contracts/rule';
import { choose, paste, shownBy } from './controls';
import { expect, fresh, test } from './fixtures';
import { seedLoans } from './loans-api';

test.beforeEach(({ signIn }) => signIn());

test('the editor marks an error in place, completes names, and lets Tab leave', async ({ page, call }) => {
  const ruleId = fresh('desk');
  await page.goto(links.newRule);
  await page.getByLabel('Id', { exact: true }).fill(ruleId);
  const condition = page.getByRole('textbox', { name: 'Condition' });
  const errors = page.getByRole('list', { name: 'Errors in Condition' });

  await paste(condition, 'true && headerz.desk == "a"');
  await expect(errors).toContainText('Line 1, column 9: No variable is named "headerz". Did you mean "headers"?');
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await expect(condition).toHaveAttribute('aria-invalid', 'true');
  await page.getByRole('button', { name: 'Create rule' }).click();
  await expect(page.getByText('Mend the errors first')).toBeVisible();

  await condition.press('ControlOrMeta+a');
  await condition.pressSequentially('requestMe');
  await expect(page.getByRole('listbox', { name: 'Suggest' })).toContainText('requestMethod');
  await condition.press('Enter');
  await condition.pressSequentially('.matches("GET")');
  await expect(errors).toContainText('The strict profile bars "matches"');
  await page.getByLabel('Profile').selectOption('Standard');
  await expect(errors).toBeHidden();

  await shownBy(condition).hover({ position: { x: 30, y: 16 } });
  await expect(page.getByRole('tooltip')).toContainText('The HTTP method');
  await condition.press('Escape');
  await condition.press('Tab');
  await expect(page.getByRole('button', { name: 'Add an action' })).toBeFocused();

  await page.getByRole('button', { name: 'Create rule' }).click();
  await expect(page.getByRole('button', { name: 'Save rule' })).toBeVisible();
  const { body } = await call(getFreshRule, { ruleId });
  expect(body).toMatchObject({ profile: 'standard', expression: 'requestMethod.matches("GET")' });
});

test('a rule from a template is attached, decides requests, and is detached and deleted', async ({ page, call }) => {
  const { version } = await seedLoans(call);
  const ruleId = fresh('own');
  const allows = async (path: string) =>
    (await call(simulate, { ...version, request: { method: 'GET', path, claims: { staff: 'ann' } } })).allowed;

  await page.goto(links.newRule);
  await page.getByRole('button', { name: /A user, for their own record/ }).click();
  await page.getByLabel('Id', { exact: true }).fill(ruleId);
  await page.getByLabel("Claim with the caller's id").fill('staff');
  await expect(shownBy(page.getByRole('textbox', { name: 'Condition' }))).toContainText('ClaimsMap.staff');
  await page.getByRole('button', { name: 'Create rule' }).click();

  await page.getByRole('button', { name: 'Attach' }).click();
  const dialog = page.getByRole('dialog', { name: /tach/ });
  await choose(page, dialog.getByRole('combobox', { name: 'API' }), version.apiId);
  await choose(page, dialog.getByRole('combobox', { name: 'Endpoint' }), '/users');
  await expect(dialog).toContainText('This widens access');
  await dialog.getByRole('button', { name: 'Attach' }).click();
  await expect(page.getByRole('list', { name: 'Endpoints that use it' })).toContainText('/users/{userId}');
  expect([await allows('/users/ann'), await allows('/users/bob')]).toEqual([true, false]);

  await page.getByRole('button', { name: /Actions for/ }).click();
  await page.getByRole('menuitem', { name: 'Detach' }).click();
  await dialog.getByRole('button', { name: 'Detach' }).click();
  await expect(page.getByText('Nowhere yet')).toBeVisible();
  expect(await allows('/users/ann')).toBe(false);

  await page.getByRole('button', { name: 'More actions' }).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await page.getByRole('button', { name: 'Delete rule' }).click();
  await page.getByLabel('Search rules').fill(ruleId);
  await expect(page.getByText(/No rules match/)).toBeVisible();
});

test('a stale edit keeps what was typed, and replaces the other only when told to', async ({ page, call }) => {
  const rule = { ruleId: fresh('stale'), ruleType: 'req-acc', expression: 'requestMethod == "GET"' } as const;
  const stored = async () => (await call(getFreshRule, rule)).body.expression;
  const { aggregateVersion } = await call(createRule, rule);
  await page.goto(links.rule(rule.ruleId));
  const condition = page.getByRole('textbox', { name: 'Condition' });
  await paste(condition, 'requestMethod == "MINE"');

  await call(updateRule, { ...rule, expression: 'requestMethod == "THEIRS"', aggregateVersion });
  await page.getByRole('button', { name: 'Save rule' }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'Someone else changed' })).toContainText('THEIRS');
  await expect(shownBy(condition)).toContainText('MINE');
  expect(await stored()).toContain('THEIRS');

  await page.getByRole('button', { name: 'Save mine over theirs' }).click();
  await expect(page.getByText('Saved to the draft')).toBeVisible();
  expect(await stored()).toContain('MINE');
});

test('a standard rule is read-only, and its copy takes more actions in order', async ({ page, call }) => {
  const ruleId = fresh('copy');
  await page.goto(links.rule('standard-column-filter'));
  await expect(page.getByRole('textbox', { name: 'Condition' })).not.toBeEditable();
  await page.getByRole('link', { name: 'Make a copy' }).click();
  await page.getByRole('button', { name: 'Add an action' }).click();
  await page.getByRole('menuitem', { name: /Filter rows with CEL/ }).click();
  await page.getByLabel('Id', { exact: true }).fill(ruleId);
  await paste(page.getByRole('textbox', { name: /Row condition/ }), 'row.amount < 100');
  await page.getByRole('button', { name: 'Create rule' }).click();
  await expect(page.getByRole('button', { name: 'Save rule' })).toBeVisible();
  const { body } = await call(getFreshRule, { ruleId });
  expect(body.actions).toEqual([{ kind: 'cel-rows', rowExpression: 'row.amount < 100' }, { kind: 'columns' }]);
});
