import { records } from '@/lib/contracts/records/kinds';
import { choose, paste } from './controls';
import { expect, fresh, test } from './fixtures';

const [OWNER, TEAMMATE, HOST_ADMIN] = ['user@acme.test', 'teammate@acme.test', 'host-admin@acme.test'];

async function act(page, name, action) {
  await page.getByRole('button', { name: `Actions for ${name}` }).click();
  await page.getByRole('menuitem', { name: action }).click();
}

test('a user writes a workflow, saves over a change and hands it over', async ({ page, signIn, call }) => {
  const name = fresh('refund');
  await signIn(OWNER);
  await page.goto(`/workflows?q=${name}&new=1`);
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill(name);
  const definition = page.getByRole('textbox', { name: 'Definition' });
  await paste(definition, 'step: check\nstep: pay');
  await expect(page.getByRole('dialog').getByText('Line 2, column 1: The key "step" is repeated')).toBeVisible();
  await paste(definition, 'steps: [check, pay]');
  await choose(page, page.getByRole('combobox', { name: 'Share with a position' }), 'offers-team');
  await page.getByRole('button', { name: 'Create workflow' }).click();
  const row = page.getByRole('row', { name });
  await expect(row).toContainText('offers-team');

  await act(page, name, 'Edit');
  await page.getByRole('textbox', { name: 'Version' }).fill('2.0.0');
  const [theirs] = (await call(records.workflow.list, { globalFilter: name }, TEAMMATE)).items;
  await call(records.workflow.update, { ...theirs, namespace: 'payments' }, TEAMMATE);
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Save over it' }).click();
  await expect(row).toContainText(/payments.*2\.0\.0/);

  await act(page, name, 'Transfer');
  await choose(page, page.getByRole('combobox', { name: 'User' }), TEAMMATE);
  await choose(page, page.getByRole('combobox', { name: 'Position' }), 'No position');
  await expect(page.getByText('You will no longer own this workflow')).toBeVisible();
  await page.getByRole('button', { name: 'Transfer' }).click();
  await expect(page.getByRole('heading', { name: `No workflows match “${name}”` })).toBeVisible();
});

test('a host admin deploys to an instance, which then cannot be deleted', async ({ page, signIn, call }) => {
  const instanceName = fresh('gateway');
  await call(records.instance.create, { instanceName }, OWNER);
  await signIn(HOST_ADMIN);
  await page.goto(`/deployments?q=${instanceName}&new=1`);
  await choose(page, page.getByRole('combobox', { name: 'Instance' }), instanceName);
  await choose(page, page.getByRole('combobox', { name: 'Revision' }), 'First policy');
  await page.getByRole('button', { name: 'Create deployment' }).click();
  await expect(page.getByRole('row', { name: instanceName })).toContainText('First policy');

  await page.goto(`/instances?q=${instanceName}`);
  await act(page, instanceName, 'Clear owner');
  await expect(page.getByRole('alertdialog')).toContainText(`It belongs to ${OWNER}.`);
  await page.getByRole('button', { name: 'Clear owner' }).click();
  await expect(page.getByRole('row', { name: instanceName })).toContainText('No owner');
  await act(page, instanceName, 'Delete');
  await expect(page.getByRole('alertdialog')).toContainText('It has 1 deployment');
  await expect(page.getByRole('button', { name: 'Delete instance' })).toBeDisabled();

  await page.goto(`/deployments?q=${instanceName}`);
  await act(page, instanceName, 'Delete');
  await page.getByRole('button', { name: 'Delete deployment' }).click();
  await expect(page.getByRole('heading', { name: `No deployments match “${instanceName}”` })).toBeVisible();
});
