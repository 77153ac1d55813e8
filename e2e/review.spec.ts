import { links } from '@/components/shared/links';
import { updateUserHost } from '@/lib/contracts/accounts/users';
import { publish } from '@/lib/contracts/policy';
import { listUserByHostId } from '@/lib/contracts/user';
import { fullAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';
import { cell, save } from './grid-helpers';
import { seedLoans } from './loans-api';
import { logDecisions } from './logged';

// A revision and approval cover a whole host, so this journey keeps to the one that the others leave alone.
const [AUTHOR, APPROVER] = ['access-admin@globex.test', 'host-admin@globex.test'];

async function setPortalRoles(call, email, portalRoles) {
  const [{ userId, aggregateVersion }] = (await call(listUserByHostId, { globalFilter: email }, AUTHOR)).items;
  await call(updateUserHost, { userId, aggregateVersion, portalRoles }, AUTHOR);
}

test('a widened filter is reviewed, stopped by a test, mended, approved, published and rolled back', async ({
  page,
  signIn,
  call,
  request,
}) => {
  test.slow();
  const { version, clerk, grant } = await seedLoans(call, AUTHOR);
  await grant('/loans@get', clerk, { ...fullAccess, rows: [{ column: 'amount', operator: '<', value: '50' }] });
  const [good, wider] = [fresh('Small loans'), fresh('Larger loans')];
  const { revision } = await call(publish, { message: good }, AUTHOR);
  const asked = { method: 'GET', path: '/loans', claims: { email: 'desk@globex.test', role: clerk } };
  await logDecisions({ call, request }, version, [asked], AUTHOR);
  await setPortalRoles(call, APPROVER, ['host-admin', 'access-admin']);

  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name }).click();
  const verdict = page.getByRole('status', { name: 'Verdict' });
  const lines = page.getByRole('list', { name: `Changes to ${version.apiId}` }).getByRole('listitem');
  const become = async (email) => {
    await signIn(email);
    await page.reload();
  };

  async function setBound(value) {
    await page.goto(links.grid(version));
    await cell(page, clerk, '/loans@get').click();
    await page.getByLabel('Value', { exact: true }).fill(value);
    await save(page);
    await page.getByRole('link', { name: /^Publish.*\d/ }).click();
  }

  await test.step('save a simulation as a test', async () => {
    await signIn(AUTHOR);
    const response = { status: 200, body: [40, 70].map((amount, id) => ({ id, amount })) };
    await page.goto(links.simulator({ ...version, question: { request: asked, response } }));
    await expect(verdict).toContainText('drop 1 row');
    await button('Save as test').click();
    await expect(page.getByRole('link', { name: 'Saved as a test' })).toBeVisible();
  });

  await test.step('widen the filter, and see what that does', async () => {
    await setBound('80');
    await expect(lines).toHaveText([/^Widens.*amount below 50 to below 80/]);
    await tab('Edits');
    await expect(page.getByRole('row', { name: clerk })).toContainText(AUTHOR);
    await tab('Replay');
    await expect(page.getByRole('row', { name: 'desk@globex.test' })).toContainText('Other rows or columns');
    await expect(page.getByRole('button', { name: /^Publish revision/ })).toBeDisabled();
    await tab('Tests');
    await expect(page.getByRole('list', { name: 'Failing tests' })).toContainText(`${clerk} may GET /loans`);
    await page.getByRole('link', { name: 'Before and after' }).click();
    await expect(page.getByRole('region', { name: 'Before the change' })).toContainText('drop 1 row');
  });

  await test.step('mend it, and publish with approval', async () => {
    await setBound('60');
    await expect(page.getByRole('tab', { name: 'Tests' })).toContainText('passing');
    await button('Approval is off').click();
    await button('Require approval').click();
    await expect(button('Approval is required')).toBeVisible();
    await page.getByLabel('Message').fill(wider);
    await button('Request approval').click();
    await expect(page.getByText('Waiting for approval')).toBeVisible();
    await expect(button('Approve')).toHaveCount(0);
    await become(APPROVER);
    await button('Approve').click();
    await button(`Publish revision ${revision + 1}`).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(`Revision ${revision + 1}`);
  });

  await test.step('roll back, under the same review', async () => {
    await page.getByRole('link', { name: 'History' }).first().click();
    await page.getByRole('row', { name: good }).getByRole('link', { name: 'Roll back' }).click();
    await expect(lines).toHaveText([/^Narrows.*amount below 60 to below 50/]);
    await button('Request approval').click();
    await expect(page.getByText('Waiting for approval')).toBeVisible();
    await become(AUTHOR);
    await button('Approve').click();
    await button('Roll back').click();
    await expect(page.getByText(`Rolled back to revision ${revision}, as revision ${revision + 2}`)).toBeVisible();
  });

  await test.step('discard what was rolled back, and switch approval off together', async () => {
    await page.getByRole('link', { name: /^Publish/ }).click();
    await expect(page.getByText(`Revision ${revision + 2} was a rollback`)).toBeVisible();
    await tab('Edits');
    await page.getByRole('row', { name: clerk }).getByRole('button', { name: 'Discard' }).click();
    await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click();
    await expect(page.getByText('Everything is published')).toBeVisible();
    await button('Approval is required').click();
    await button('Ask to switch it off').click();
    await expect(page.getByText('asks to stop requiring approval')).toBeVisible();
    await become(APPROVER);
    await button('Approve').click();
    await expect(button('Approval is off')).toBeVisible();
  });
  await setPortalRoles(call, APPROVER, ['host-admin']);
});
