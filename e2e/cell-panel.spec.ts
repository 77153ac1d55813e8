import { fullAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';
import { cell, choose, save, seedApi, type } from './grid-helpers';

const condition = (page, number: number) => page.getByRole('group', { name: `Condition ${number}` });

async function addCondition(page, number: number, column: string, operator: string) {
  if (number > 1) await page.getByRole('button', { name: 'Add a condition' }).click();
  await type(page, condition(page, number).getByRole('combobox', { name: 'Column' }), column);
  await condition(page, number).getByLabel('Operator').selectOption({ label: operator });
  return condition(page, number);
}

test.beforeEach(({ signIn }) => signIn());

test('a stale edit keeps what was typed, and can be saved over the other change', async ({ page, call }) => {
  const api = await seedApi(call);
  await page.goto(api.address);
  await cell(page, api.role, '/orders@get').click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await (await addCondition(page, 1, 'id', 'is')).getByLabel('Value', { exact: true }).fill('9007199254740993');

  await page.keyboard.press('Escape');
  await page
    .getByRole('alertdialog', { name: 'Discard your changes?' })
    .getByRole('button', { name: 'Cancel' })
    .click();

  await api.setCell('/orders@get', fullAccess);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('The cell is now Full.');
  await expect(page.getByRole('textbox', { name: 'Value' })).toHaveValue('9007199254740993');
  expect(await api.cellAt('/orders@get')).toEqual(fullAccess);

  await save(page, 'Save over their change');
  expect((await api.cellAt('/orders@get')).rows).toEqual([{ column: 'id', operator: '=', value: '9007199254740993' }]);
});

test('ranges, lists, claims and nested columns filter rows inside an envelope', async ({ page, call }) => {
  const api = await seedApi(call);
  await page.goto(api.address);
  await cell(page, api.role, '/archive@get').click();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Add a condition or hide a column')).toBeVisible();

  const range = await addCondition(page, 1, 'amount', 'is within');
  await range.getByLabel('From', { exact: true }).fill('90');
  await range.getByLabel('To', { exact: true }).fill('9');
  await expect(range.getByRole('alert')).toContainText('The range from 90 to 9 is empty.');
  await range.getByLabel('To', { exact: true }).fill('900');
  await expect(page.getByText('can reveal that rows were dropped: total')).toBeVisible();
  await expect(page.getByText('Only Lightkeeper enforces where the rows are.')).toBeVisible();

  await (await addCondition(page, 2, '/buyer/name', 'is not')).getByLabel('Value', { exact: true }).fill('@ops');
  const list = await addCondition(page, 3, 'id', 'is none of');
  await list.getByLabel('Values').fill('7');
  await page.keyboard.press('Enter');
  await page.keyboard.type('8');
  const fromClaim = await addCondition(page, 4, 'region', 'is');
  await fromClaim.getByRole('button', { name: /claim/ }).click();
  await fromClaim.getByRole('textbox', { name: 'Claim' }).fill('area');
  await expect(page.getByLabel('The caller’s area')).toHaveValue('north');

  await page.getByRole('checkbox', { name: '/buyer/phone' }).uncheck();
  await page.getByRole('radio', { name: 'Shown' }).click();
  await expect(page.getByRole('columnheader', { name: 'Hidden buyer › phone' })).toBeVisible();
  await save(page);

  expect((await api.entryAt('/archive@get')).rowsAt).toBe('/data');
  expect(await api.cellAt('/archive@get')).toEqual({
    granted: true,
    rows: [
      { column: 'amount', operator: 'range', value: ['90', '900'] },
      { column: '/buyer/name', operator: 'not in', value: ['@ops'] },
      { column: 'id', operator: 'not in', value: ['7', '8'] },
      { column: 'region', operator: '=', value: '@area' },
    ],
    columns: { mode: 'remove', columns: ['/buyer/phone'] },
  });
});

test('a tool added by hand is narrowed for a claim, with columns from a pasted response', async ({ page, call }) => {
  const api = await seedApi(call);
  await page.goto(`/apis/${api.version.apiId}/1.0.0/endpoints`);
  await expect(page.getByRole('table', { name: 'endpoints' })).toBeVisible();
  await page.getByRole('button', { name: 'Add endpoint' }).click();
  await page.getByLabel('Path').fill('find_orders');
  await expect(page.getByText('Start the path with a slash.')).toBeVisible();
  await page.getByRole('radio', { name: 'MCP tool' }).click();
  await save(page, 'Add endpoint');
  await expect(page.getByRole('row', { name: /find_orders/ })).toContainText('By hand');

  await page.getByRole('link', { name: 'Access', exact: true }).click();
  await page.getByRole('button', { name: 'Add a column' }).click();
  await page.getByRole('menuitem', { name: 'Another claim' }).click();
  await page.getByRole('textbox', { name: 'Claim' }).fill('tier');
  await page.getByRole('textbox', { name: 'Value' }).fill('trial');
  await save(page, 'Add column');

  await cell(page, 'trial', 'find_orders@call').click();
  await expect(page.getByRole('radio', { name: 'Full' })).toBeDisabled();
  await page.getByRole('radio', { name: 'Filtered' }).click();
  await page.getByRole('button', { name: 'Paste a response' }).click();
  await page.getByLabel('Response body').fill('[{"id": 9007199254740993, "cost": 4}]');
  await page.getByRole('button', { name: 'Use this response' }).click();
  await page.getByRole('checkbox', { name: 'cost' }).uncheck();
  await expect(page.getByRole('cell', { name: '9007199254740993' })).toBeVisible();
  await expect(page.getByRole('columnheader', { name: 'Hidden cost' })).toBeVisible();
  await save(page);

  await expect(cell(page, 'trial', 'find_orders@call')).toHaveAccessibleName(/Narrows$/);
  expect(await api.cellAt('find_orders@call', { dimension: 'tier', name: 'trial' })).toEqual({
    granted: false,
    rows: 'unset',
    columns: { mode: 'keep', columns: ['id'] },
  });
});

test('an attribute is created in place and granted, and a finding leads to its cell', async ({ page, call }) => {
  const api = await seedApi(call);
  const attribute = fresh('branch');
  await api.setCell('/orders@get', { ...fullAccess, rows: [{ column: 'regoin', operator: '=', value: 'north' }] });
  await page.goto(api.address);

  await page.getByRole('button', { name: 'Add a column' }).click();
  await page.getByRole('menuitem', { name: 'An attribute' }).click();
  await type(page, page.getByRole('combobox', { name: 'Attribute' }), attribute);
  await page.getByRole('button', { name: 'Create attribute' }).click();
  await expect(page.getByRole('combobox', { name: 'Attribute' })).toHaveText(attribute);
  await page.getByRole('textbox', { name: 'Value' }).fill('east side');
  await save(page, 'Add column');
  await cell(page, `${attribute} = east side`, '/orders@get').click();
  await page.getByRole('radio', { name: 'Full' }).click();
  await expect(page.getByText(`A caller who also holds ${api.role} is still held to those filters`)).toBeVisible();
  await save(page);
  expect((await api.entryAt('/orders@get')).grants.attribute.names).toEqual([`${attribute}^=^east side`]);

  await page.getByRole('button', { name: '1 finding' }).click();
  await page.getByRole('link', { name: 'Open the cell' }).click();
  await expect(condition(page, 1)).toContainText('Did you mean "region"?');
  await choose(page, page.getByRole('combobox', { name: 'Column' }), /^region/);
  await save(page);
  await expect(page.getByRole('button', { name: '1 finding' })).toBeHidden();
});
