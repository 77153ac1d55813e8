import { connectPortal } from '@/lib/enforce/sources/connect-portal';
import { choose } from './controls';
import { expect, fresh, test } from './fixtures';

const logger = { info() {}, warn() {}, error() {} };

test('an access admin connects an instance, pins it and revokes its token', async ({ page, signIn, baseURL }) => {
  const instance = fresh('edge');
  await signIn();
  await page.goto('/instances?instance=Offers+staging');
  await page.getByRole('dialog', { name: 'Offers staging' }).getByRole('button', { name: 'Connect' }).click();
  await expect(page.getByRole('textbox', { name: 'Instance name' })).toHaveValue('Offers staging');

  await page.goto(`/instances?q=${instance}`);
  await page.getByRole('button', { name: 'Connect' }).click();
  await choose(page, page.getByRole('combobox', { name: 'API' }), 'offers');
  await page.getByRole('textbox', { name: 'Instance name' }).fill(instance);
  await page.getByRole('button', { name: 'Create token' }).click();
  const dialog = page.getByRole('dialog', { name: `Start ${instance}` });
  await expect(dialog.getByRole('status')).toContainText('Waiting');

  const command = await dialog.getByRole('region', { name: 'Run this' }).getByRole('code').innerText();
  const [, token, url, api] = command.match(/TOKEN=(\S+).*--portal (\S+).*--api (\S+)/s);
  expect(url).toBe(baseURL);
  const source = connectPortal({ url, api, token, instance, logger });
  try {
    await expect(dialog.getByRole('status')).toContainText(`${instance} has connected`);
    await dialog.getByRole('button', { name: 'Done' }).click();
    const row = page.getByRole('row', { name: instance });
    await expect(row).toContainText('In step');

    await row.getByRole('button', { name: `Actions for ${instance}` }).click();
    await page.getByRole('menuitem', { name: 'Pin to a revision' }).click();
    await choose(page, page.getByRole('combobox', { name: 'Revision' }), 'First policy');
    await page.getByRole('button', { name: 'Pin', exact: true }).click();
    await expect(row).toContainText('Pinned to 1');
    await expect.poll(() => source.current()?.revision).toBe(1);

    await page.goto(`/apps?token-q=${instance}`);
    await page.getByRole('table', { name: 'service tokens' }).getByRole('button', { name: 'Revoke' }).click();
    await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
    await expect.poll(source.status).toMatchObject({ errors: [{ code: 'token-refused' }] });
  } finally {
    await source.close();
  }
});
