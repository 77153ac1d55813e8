import { lockUser, unlockUser, updateUserHost } from '@/lib/contracts/accounts/users';
import { getApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { getRule } from '@/lib/contracts/rule';
import { listUserByHostId } from '@/lib/contracts/user';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';

const start = ['Home', 'APIs', 'Import', 'Temporary access'];
const policy = [
  'Roles',
  'Rules',
  'Resource policy',
  'Simulator',
  'Tests',
  'Publish',
  'History',
  'Decisions',
  'Access review',
];
const owned = ['Client apps', 'Instances', 'Workflows', 'Schemas', 'Schedules'];
const governing = ['Users', 'Group mappings', 'Portal handlers', 'Effective access', 'Audit'];

const [first, token] = [['Import a specification', 'Request access'], 'Make a token'];
const policyTasks = ['Create a role', 'Write a rule', 'Try a request', 'Publish the draft', 'See who was denied'];
const adding = ['Add a client app', 'Add an instance'];
const governingTasks = ['Invite a user', 'Check someone’s access', 'See who changed what'];

const member = { menu: [...start, ...owned], tasks: [...first, ...adding, token] };
const hostAdmin = {
  menu: [...start, ...owned, 'Deployments', 'Users', 'Audit'],
  tasks: [...first, ...adding, 'Record a deployment', 'Invite a user', 'See who changed what', token],
};
const accessAdmin = {
  menu: [...start, ...policy, ...owned, ...governing],
  tasks: [...first, ...policyTasks, ...adding, ...governingTasks, token],
};
const admin = {
  menu: [
    ...start,
    ...policy,
    ...owned,
    'Deployments',
    ...governing,
    'Hosts',
    'Platforms',
    'Sign-in providers',
    'Policy engines',
  ],
  tasks: [...first, ...policyTasks, ...adding, 'Record a deployment', ...governingTasks, 'Create a host', token],
};

const startingWith = (texts) => texts.map((text) => new RegExp(`^${text}`));
const menuOf = (page) => page.getByRole('navigation', { name: 'Main' });
const paletteOf = (page) => page.getByRole('dialog', { name: 'Command palette' });

for (const [email, { menu, tasks }, forbidden, role, ask] of [
  ['admin@demo.test', admin],
  ['access-admin@acme.test', accessAdmin, '/hosts', 'admin', 'whoever runs this portal'],
  ['access-admin@globex.test', accessAdmin, '/deployments', 'deployment-admin or host-admin', 'host-admin@globex.test'],
  ['host-admin@acme.test', hostAdmin, '/apis/offers/1.0.0', 'access-admin', 'access-admin@acme.test'],
  ['host-admin@globex.test', hostAdmin, '/platforms', 'admin', 'whoever runs this portal'],
  ['api-admin@acme.test', member, '/users', 'host-admin or access-admin', 'host-admin@acme.test'],
  ['user@acme.test', member, '/audit', 'host-admin or access-admin', 'host-admin@acme.test'],
  ['teammate@acme.test', member, '/publish', 'access-admin', 'access-admin@acme.test'],
]) {
  test(`${email} is offered only what they may do`, async ({ page, signIn }) => {
    await signIn(email);
    await page.goto('/');
    await expect(page.getByRole('list', { name: 'Tasks' }).getByRole('link')).toHaveText(startingWith(tasks));
    expect(await menuOf(page).evaluate((nav) => nav.scrollHeight - nav.clientHeight), 'overflow').toBe(0);
    const folded = menuOf(page).getByRole('button', { expanded: false });
    while (await folded.count()) await folded.first().click();
    await expect(menuOf(page).getByRole('link')).toHaveText(startingWith(menu));

    await page.getByRole('button', { name: 'Go to a page or a task' }).click();
    const offered = (name) => paletteOf(page).getByRole('group', { name }).getByRole('option');
    await expect(offered('Pages')).toHaveText([...menu, 'Account', 'Tokens', 'API reference']);
    await expect(offered('Tasks')).toHaveText(startingWith(tasks));
    if (!forbidden) return;

    await page.goto(forbidden);
    await expect(page.getByRole('heading', { name: `page needs the ${role} role` })).toBeVisible();
    await expect(page.getByText(new RegExp(`ask .*${ask}`, 'i'))).toBeVisible();
  });
}

test('the palette opens a task and an API, and changes the theme and the host', async ({ page, signIn }) => {
  await signIn('admin@demo.test');
  await page.goto('/');
  await expect(page.getByRole('list', { name: 'Tasks' })).toBeVisible();
  async function run(search, title) {
    await page.keyboard.press('ControlOrMeta+k');
    await paletteOf(page).getByRole('combobox').fill(search);
    await expect(paletteOf(page).getByRole('option', { selected: true })).toContainText(title);
    await page.keyboard.press('Enter');
    await expect(paletteOf(page)).toBeHidden();
  }
  await run('bank acc', 'Bank accounts');
  await expect(page).toHaveURL(/\/apis\/accounts\/1\.0\.0$/);
  await run('dark', 'Dark theme');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await run('invite', 'Invite a user');
  await page
    .getByRole('dialog', { name: /^Invite/ })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await run('globex', 'Switch to globex');
  await expect(page.getByRole('link', { name: /Lightkeeper globex/ })).toBeVisible();
});

test('a lost role, and then being disabled, bind an open page', async ({ page, signIn, call }) => {
  const [email, boss] = ['teammate@acme.test', 'host-admin@acme.test'];
  async function giveRoles(portalRoles) {
    const [user] = (await call(listUserByHostId, { globalFilter: email }, boss)).items;
    return call(updateUserHost, { ...user, portalRoles }, boss);
  }
  const { userId } = await giveRoles([]);
  try {
    await signIn(email);
    await page.goto('/deployments');
    await expect(page.getByText(boss)).toBeVisible();
    await giveRoles(['deployment-admin']);
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await expect(page.getByRole('table', { name: 'deployments' })).toBeVisible();

    await giveRoles([]);
    await page.getByLabel('Search deployments').fill('edge');
    await expect(page.getByRole('heading', { name: /page needs the deployment-admin/ })).toBeVisible();
    await expect(menuOf(page).getByRole('link', { name: 'Deployments' })).toBeHidden();

    await call(lockUser, { userId }, boss);
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await expect(page).toHaveURL(/\/(no-host|sign-in)/);
  } finally {
    await call(unlockUser, { userId }, boss);
    await giveRoles([]);
  }
});

test('a grant opens a page without its buttons, and a filtered column reads as hidden', async ({
  page,
  signIn,
  call,
}) => {
  const [email, name] = ['host-admin@globex.test', fresh('reviewer')];
  const govern = (contract, input) => call(contract, input, 'access-admin@globex.test');
  const [{ userId }] = (await govern(listUserByHostId, { globalFilter: email })).items;
  await govern(principals.role.create, { name });
  await govern(principals.role.addMember, { name, userId });
  const { endpoints } = await govern(getApiEndpointAccessOverview, portalApi);
  const without = ({ id }, ...columns) => ({
    endpointId: endpoints.find(({ endpoint }) => endpoint === id).endpointId,
    holder: { dimension: 'role', name },
    cell: { ...fullAccess, columns: { mode: 'remove', columns } },
    was: noAccess,
  });
  const edits = [without(getRule, 'body'), without(getApi, 'versions', 'updatedAt')];
  await govern(bulkUpdateApiEndpointAccess, { ...portalApi, edits });
  await govern(publish, { message: `Let ${name} read rules` });
  try {
    await signIn(email);
    await page.goto('/');
    await expect(page.getByRole('region', { name: 'Recent APIs' })).toContainText('Shipments');
    await menuOf(page).getByRole('link', { name: 'Rules' }).click();
    await expect(
      page.getByRole('table', { name: 'rules' }).getByRole('cell', { name: 'Hidden' }).first(),
    ).toBeVisible();
    await expect(page.getByRole('link', { name: 'New rule' })).toBeHidden();
    await page.goto('/rules/new');
    await expect(page.getByText('You can read this, but not change it.')).toBeVisible();
    await expect(page.getByRole('button', { name: 'Create rule' })).toBeHidden();
    await menuOf(page).getByRole('link', { name: 'APIs' }).click();
    await expect(page.getByRole('row', { name: /Shipments/ }).getByRole('cell', { name: 'Hidden' })).toHaveCount(3);
  } finally {
    const undone = edits.map((edit) => ({ ...edit, cell: noAccess, was: edit.cell }));
    await govern(bulkUpdateApiEndpointAccess, { ...portalApi, edits: undone });
    await govern(publish, { message: `Take it back from ${name}` });
  }
});

test('a guarded page names the role that it needs, and opens for a persona who holds it', async ({ page, signIn }) => {
  await signIn('host-admin@acme.test');
  for (const path of ['/rules', '/simulator', '/revisions', '/roles']) {
    await page.goto(path);
    await expect(page.getByRole('heading', { name: /needs the access-admin role/ })).toBeVisible();
  }
  await page.getByRole('link', { name: 'See what you can do' }).click();
  await expect(page.getByRole('heading', { name: /What you can do as host-admin/ })).toBeVisible();
  await page.goBack();
  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitemradio', { name: 'access-admin@acme.test' }).click();
  await expect(page.getByRole('table', { name: 'roles' })).toBeVisible();
});

test('an API leads to its endpoints for a user who may not see the grid', async ({ page, signIn }) => {
  await signIn('api-admin@acme.test');
  await page.goto('/apis?q=offers');
  await page.getByRole('link', { name: '1.0.0' }).first().click();
  await expect(page).toHaveURL(/\/1\.0\.0\/endpoints$/);
});

test('an address with no page says so and leads home', async ({ page, signIn, consoleErrors }) => {
  await signIn();
  expect((await page.goto('/no-such-page')).status()).toBe(404);
  await page.getByRole('link', { name: 'Go to the home page' }).click();
  await expect(page.getByRole('heading', { name: 'Things to try' })).toBeVisible();
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining('404')]);
});
