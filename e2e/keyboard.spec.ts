import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';
import { parse } from 'yaml';
import { compilePolicy } from '@/lib/policy/compile';
import { expect, fresh, test } from './fixtures';
import { cell, openApiFile } from './grid-helpers';

/** Presses a key until the control has the focus, which must then be drawn. */
async function reach(control: Locator, key = 'Tab') {
  await expect(control).toBeEnabled();
  for (let presses = 0; presses < 60; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) break;
    await control.page().keyboard.press(key);
  }
  await expect(control).toBeFocused();
  await expect(control).toBeInViewport();
  await expect(control).toHaveCSS('outline-style', 'solid');
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the main job takes only the keyboard', async ({ page, signIn }) => {
  const [apiId, role] = [fresh('orders'), fresh('clerk')];
  const { keyboard } = page;
  const button = (name) => page.getByRole('button', { name, exact: true });
  async function use(control: Locator, key?: string) {
    await reach(control, key);
    await keyboard.press('Enter');
  }
  async function pick(search: string) {
    await expect(page.locator('[cmdk-input]')).toBeFocused();
    await keyboard.type(search);
    await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toContainText(search);
    await keyboard.press('Enter');
    await expect(page.getByRole('listbox')).toBeHidden();
  }
  await signIn();
  await page.goto('/apis');
  await expect(page.getByRole('table', { name: 'APIs' })).toBeVisible();

  await test.step('import by pasting', async () => {
    await use(page.getByRole('link', { name: 'Skip to the page' }));
    await keyboard.press('Tab');
    await expect(page.getByRole('main').locator(':focus')).toBeVisible();
    await use(page.getByRole('link', { name: 'Import an API' }));
    await use(button('Paste text'));
    await page.evaluate((text) => navigator.clipboard.writeText(text), openApiFile(apiId).content);
    await expect(page.getByLabel('JSON or YAML')).toBeFocused();
    await keyboard.press('ControlOrMeta+v');
    await use(button('Use this text'));
    await use(button('Import'));
  });

  await test.step('grant with a filter', async () => {
    await use(button('New role'));
    await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
    await keyboard.type(`${role}\n`);
    await expect(button('New role')).toBeFocused();
    await reach(page.getByRole('grid').locator('tbody [tabindex="0"]'));
    await reach(page.getByRole('grid').getByRole('button', { name: /^GET\s*\/orders(?!\/)/i }), 'ArrowDown');
    await use(cell(page, role, '/orders@get'), 'ArrowRight');
    await expect(page.getByRole('radio', { name: 'No access' })).toBeFocused();
    await keyboard.press('ArrowLeft', { delay: 50 });
    await expect(page.getByRole('radio', { name: 'Filtered' })).toBeChecked();
    await use(page.getByRole('combobox', { name: 'Column' }));
    await pick('region');
    await use(page.getByRole('combobox', { name: 'Value' }));
    await pick('north');
    await reach(page.getByRole('checkbox', { name: 'margin' }));
    await keyboard.press('Space');
    await use(button('Save'));
    await expect(cell(page, role, '/orders@get')).toHaveAccessibleName(/Filtered$/);
    await expect(cell(page, role, '/orders@get')).toBeFocused();
    await keyboard.press('Shift+Tab');
    await expect(button(`${role} No members`)).toBeFocused();
    await keyboard.press('Tab');
  });

  await test.step('simulate', async () => {
    await keyboard.press('Enter');
    await use(page.getByRole('link', { name: 'Try in simulator' }), 'Shift+Tab');
    await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('Allowed');
    await expect(page.getByRole('columnheader', { name: 'Hidden margin' })).toBeVisible();
    await reach(button('Save as test'));
  });

  await test.step('publish', async () => {
    await keyboard.press('ControlOrMeta+k');
    await pick('Publish');
    await reach(page.getByLabel('Message'));
    await keyboard.type('Let clerks see northern orders\n');
    await expect(page).toHaveURL(/\/revisions\/\d+$/);
  });

  await test.step('export', async () => {
    await keyboard.press('ControlOrMeta+k');
    await pick(apiId);
    await use(page.getByRole('navigation', { name: 'API version' }).getByRole('link', { name: 'Export' }));
    const downloading = page.waitForEvent('download');
    await use(button('Download rule.yml'));
    const policy = compilePolicy({ rules: parse(await readFile(await (await downloading).path(), 'utf8')) });
    const bodyText = '[{"region":"north","margin":2},{"region":"south","margin":3}]';
    const asked = { method: 'GET', path: '/orders', claims: { role } };
    expect(policy.filterResponse(asked, { status: 200, bodyText }).bodyText).toBe('[{"region":"north"}]');
  });
});
