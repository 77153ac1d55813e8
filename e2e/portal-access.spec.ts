import { links } from '@/components/shared/links';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { principals } from '@/lib/contracts/principal';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { getRule } from '@/lib/contracts/rule';
import { cellOf, noAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';

const [ADMIN, READER] = ['access-admin@globex.test', 'host-admin@globex.test'];

test('a handler is granted with a filter, explained, and binds once published', async ({ page, call, signIn }) => {
  const name = fresh('reviewer');
  const holder = { dimension: 'role', name };
  const { userId } = (await call(getEffectiveCapabilities, {}, READER)).user;
  await call(principals.role.create, { name }, ADMIN);
  await call(principals.role.addMember, { name, userId }, ADMIN);

  await signIn(ADMIN);
  await page.goto(`/portal-handlers?q=getRule&who=${name}`);
  await page.getByRole('button', { name: `${name} on ${getRule.id}` }).click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await page.getByRole('combobox', { name: 'Column' }).click();
  await page.getByRole('option', { name: /^ruleId/ }).click();
  await page.getByRole('textbox', { name: 'Value' }).fill('standard-row-filter');
  await expect(page.getByText('This binds getRule alone')).toBeVisible();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('button', { name: `${name} on ${getRule.id}: Filtered` })).toBeVisible();
  await call(publish, { message: 'Let reviewers read one rule' }, ADMIN);

  await page.getByRole('main').getByRole('link', { name: 'Effective access' }).click();
  await page.getByRole('combobox', { name: 'User' }).click();
  await page.getByRole('option', { name: READER }).click();
  const explained = page.getByRole('row', { name: /^Rules/ });
  await expect(explained).toContainText(`Grant to role ${name}`);
  await expect(explained).toContainText('Rows where ruleId is "standard-row-filter"');

  await page.goto(links.simulator({ ...portalApi, endpoint: getRule.id, holders: [holder] }));
  await expect(page.getByText(`The caller holds ${name}, which is granted.`)).toBeVisible();

  await signIn(READER);
  await page.goto('/rules');
  await expect(page.getByRole('row', { name: /Row filters/ })).toBeVisible();
  await expect(page.getByRole('row')).toHaveCount(2);

  const { endpoints } = await call(getApiEndpointAccessOverview, portalApi, ADMIN);
  const { endpointId, entry } = endpoints.find(({ endpoint }) => endpoint === getRule.id);
  const edits = [{ endpointId, holder, cell: noAccess, was: cellOf(entry, holder) }];
  await call(bulkUpdateApiEndpointAccess, { ...portalApi, edits }, ADMIN);
  await call(publish, { message: 'Take it back' }, ADMIN);
  await page.reload();
  await expect(page.getByText(/needs the access-admin role/)).toBeVisible();
});
