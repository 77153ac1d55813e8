import { links } from '@/components/shared/links';
import { getAccessConfig, updateAccessConfig } from '@/lib/contracts/api';
import { principals } from '@/lib/contracts/principal';
import { listUserByHostId } from '@/lib/contracts/user';
import { choose, paste, shownBy } from './controls';
import { expect, test } from './fixtures';
import { importFresh, ownBranchNoPin, seedLoans } from './loans-api';

const verdictOn = (page) => page.getByRole('status', { name: 'Verdict' });
const receivedOn = (page) => shownBy(page.getByRole('textbox', { name: 'What the caller receives' }));

async function configure(call, version, changes) {
  const { config, aggregateVersion } = await call(getAccessConfig, version);
  await call(updateAccessConfig, { ...version, aggregateVersion, config: { ...config, ...changes } });
}

test.beforeEach(({ signIn }) => signIn());

test('opened bare, it shows a filter at work', async ({ page }) => {
  await page.goto(links.simulator());
  await expect(verdictOn(page)).toContainText('Allowed, filtered');
  await expect(page.getByRole('img', { name: 'Dropped' }).first()).toBeVisible();
  await expect(page).toHaveURL(/api=.*endpoint=.*holder=/);
});

test('it answers as things change, and a shared link reopens the same', async ({ page, context, call }) => {
  const { version, clerk } = await seedLoans(call);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(links.simulator(version));
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(`role ${clerk} keeps rows where branch`);

  const loans = '[{"id":9007199254740993,"branch":"north","pin":"1"},{"id":2,"branch":"south","pin":"2"}]';
  await paste(page.getByRole('textbox', { name: 'Sample response' }), loans);
  await expect(verdictOn(page)).toContainText('drop 2 rows');
  await page.getByLabel('Claim branch').fill('north');
  await expect(verdictOn(page)).toContainText('drop 1 row and 1 column');
  await expect(receivedOn(page)).toHaveText(/^\[\s*{\s*"id":\s9007199254740993,\s*"branch":\s"north"\s*}\s*]$/);

  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());
  const other = await context.newPage();
  await other.goto(link);
  await expect(other.getByLabel('Claim branch')).toHaveValue('north');
  await expect(receivedOn(other)).toContainText('9007199254740993');
  await other.close();

  await page.getByRole('button', { name: `Remove role ${clerk}` }).click();
  await expect(verdictOn(page)).toContainText('Denied');
  await page.reload();
  await expect(verdictOn(page)).toContainText('Denied');
  await page.getByRole('link', { name: 'Open the rule' }).first().click();
  await expect(page.getByRole('heading', { name: 'Granted roles' })).toBeVisible();
});

test('a caller is a user or typed claims, under a nested claim mapping', async ({ page, call }) => {
  const { version, chief, grant } = await seedLoans(call);
  await grant('/users/{userId}@get', chief);
  await configure(call, version, { claimMappings: [{ dimension: 'role', claims: ['realm/roles'] }] });
  const [{ userId, email }] = (await call(listUserByHostId, { globalFilter: 'teammate@' })).items;
  await call(principals.role.addMember, { name: chief, userId });

  await page.goto(links.simulator(version));
  await page.getByRole('radio', { name: 'A user' }).click();
  await choose(page, page.getByRole('combobox', { name: 'User' }), email);
  await expect(page.getByRole('figure', { name: 'Claims in the token' })).toContainText('"realm": { "roles": [');
  await choose(page, page.getByRole('combobox', { name: 'Endpoint' }), '/users');
  await page.getByLabel('{userId}').fill('a b');
  await expect(page.getByLabel('Path')).toHaveValue('/users/a%20b');
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(/Template.*\/users\/a b@get/);
  await expect(verdictOn(page)).toContainText('Allowed');

  await page.getByRole('radio', { name: 'Claims' }).click();
  const claims = page.getByRole('textbox', { name: 'Claims' });
  await paste(claims, '{"role": ');
  await expect(page.getByText('Mend the claims to see a verdict')).toBeVisible();
  await expect(verdictOn(page)).toBeHidden();
  await paste(claims, `{"role": "${chief}"}`);
  await expect(verdictOn(page)).toContainText('Denied');
  await page.getByLabel('Path').fill('/users/../loans');
  await expect(verdictOn(page)).toContainText('The caller gets 400');
});

test('an old verdict is not shown while the next one is on its way', async ({ page, call }) => {
  const { version, clerk } = await seedLoans(call);
  await page.goto(links.simulator(version));
  await expect(verdictOn(page)).toContainText('Allowed');
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/portal/query', (route) => released.then(() => route.continue()));
  await page.getByRole('button', { name: `Remove role ${clerk}` }).click();
  await expect(verdictOn(page)).toHaveText(/^Running…\s*Save as test$/, { useInnerText: true });
  await expect(page.getByRole('button', { name: 'Save as test' })).toBeDisabled();
  release();
  await expect(verdictOn(page)).toContainText('Denied');
});

test('it calls an MCP tool and lists the tools', async ({ page, call }) => {
  const row = { type: 'object', properties: { branch: { type: 'string' }, pin: { type: 'string' } } };
  const outputSchema = { type: 'object', properties: { items: { type: 'array', items: row } } };
  const tools = ['find_loans', 'close_loan'].map((name) => ({ name, inputSchema: { type: 'object' }, outputSchema }));
  const { version, clerk, grant } = await importFresh(call, { tools });
  await grant('find_loans@call', clerk, ownBranchNoPin);
  const toolsList = { mode: 'permission', unknownRuleFallback: 'hidden', maxCelEvaluations: 10 };
  await configure(call, version, { toolsList });

  await page.goto(links.simulator(version));
  await expect(verdictOn(page)).toContainText(/drop \d rows? and 1 column/);
  await choose(page, page.getByRole('combobox', { name: 'Endpoint' }), 'The list of tools');
  await expect(verdictOn(page)).toContainText('1 of 2 tools listed');
  await expect(page.getByRole('listitem').filter({ hasText: 'close_loan' })).toContainText('Hidden');
});
