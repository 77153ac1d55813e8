import { getApi, importApi } from '@/lib/contracts/api';
import { getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { limits } from '@/lib/policy/limits';
import { expect, fresh, test } from './fixtures';
import { conditionRowsFile, policyFile, specificationFile } from './import-files';

const pick = (page, files, encode = (text) => Buffer.from(text)) =>
  page
    .getByLabel('Files to import')
    .setInputFiles(files.map(({ name, content }) => ({ name, mimeType: 'text/plain', buffer: encode(content) })));

const counts = (page) => page.getByRole('list', { name: 'Endpoint counts' }).getByRole('listitem');
const importButton = (page) => page.getByRole('button', { name: /^Import( into|$)/ });

test.beforeEach(async ({ page, signIn }) => {
  await signIn();
  await page.goto('/apis');
  await expect(page.getByRole('table', { name: 'APIs' })).toBeVisible();
  await page.getByRole('link', { name: 'Import an API' }).click();
});

test('a specification and a policy saved as UTF-16 are previewed, reordered and imported', async ({ page, call }) => {
  const [apiId, role] = [fresh('parcels'), fresh('clerk')];
  await pick(page, [specificationFile(apiId, ['/parcels', '/depots']), policyFile(role)], (text) =>
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  );
  await expect(page.getByRole('list', { name: 'Files' }).getByRole('listitem')).toHaveText([
    /OpenAPI/,
    /Rules and grants/,
  ]);
  await expect(page.getByLabel('API id')).toHaveValue(apiId);
  await expect(page.getByText('New API', { exact: true })).toBeVisible();
  await expect(counts(page)).toHaveText(['2 added', '0 changed', '0 retired', '0 unchanged']);

  await page.getByLabel('Search endpoints').fill('depo');
  await expect(page.getByRole('list', { name: 'Endpoint changes' }).getByRole('listitem')).toHaveText([/\/depots/]);
  await page.getByRole('button', { name: /widens? access/ }).click();
  await expect(page.getByRole('list', { name: 'Changes' }).getByRole('listitem').first()).toContainText('Widens');
  await page.getByRole('tab', { name: 'New roles and rules' }).click();
  await expect(page.getByText(role, { exact: true })).toBeVisible();

  await page.getByRole('button', { name: 'Put row rules first' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Parcel tracking');
  await importButton(page).click();
  await expect(page.getByText('Imported Parcel tracking 1.0.0')).toBeVisible();
  await expect(page).toHaveURL(`/apis/${apiId}/1.0.0`);
  await expect(page.getByRole('link', { name: /^Publish \d+ unpublished changes?$/ })).toBeVisible();
  const { endpoints } = await call(getApiEndpointAccessOverview, { apiId, apiVersion: '1.0.0' });
  expect(endpoints.find(({ endpoint }) => endpoint === '/parcels@get').entry.responseRules).toEqual([
    `${role}-rows`,
    `${role}-columns`,
  ]);
});

test('a broken file shows its place and its line, writes nothing, and can be mended in place', async ({
  page,
  call,
}) => {
  const title = fresh('broken');
  const content = `openapi: 3.0.3\ninfo: { title: ${title}, version: '1' }\npaths:\n  /a:\n    get: {}\n  /a:\n    put: {}\n`;
  await pick(page, [{ name: 'api.yaml', content }]);
  const finding = page.getByRole('list', { name: 'Findings' });
  await expect(finding).toContainText('The key "/a" is repeated');
  await expect(finding).toContainText('api.yaml:6:3');
  await expect(finding.getByRole('mark')).toHaveText('/a');
  await expect(importButton(page)).toBeDisabled();
  expect(await call(getApi, { globalFilter: title })).toMatchObject({ total: 0 });

  await page.getByRole('button', { name: 'Edit api.yaml' }).click();
  await page.getByLabel('JSON or YAML').fill(content.replace('/a', '/b'));
  await page.getByRole('button', { name: 'Use this text' }).click();
  await expect(counts(page).first()).toHaveText('2 added');
});

test('a file past the size limit is refused without being sent', async ({ page }) => {
  const sent = [];
  page.on('request', (request) => request.url().endsWith('/portal/command') && sent.push(request));
  await pick(page, [{ name: 'huge.json', content: ' '.repeat(limits.fileBytes + 1) }]);
  await expect(page.getByText('The file is over the limit of 20 MB.')).toBeVisible();
  expect(sent).toEqual([]);
});

test('importing again says that the version exists, and stops if it changes after the preview', async ({
  page,
  call,
}) => {
  const apiId = fresh('parcels');
  const seed = (paths) => call(importApi, { files: [specificationFile(apiId, paths)] });
  await seed(['/parcels', '/depots']);
  await pick(page, [specificationFile(apiId, ['/parcels', '/vans'])]);
  await expect(page.getByText(`This changes ${apiId} 1.0.0, which already exists.`)).toBeVisible();
  await expect(counts(page)).toHaveText(['1 added', '0 changed', '1 retired', '1 unchanged']);

  await seed(['/parcels', '/depots', '/routes']);
  await importButton(page).click();
  await expect(page.getByText('Someone else changed this')).toBeVisible();
  await expect(counts(page).nth(2)).toHaveText('2 retired');
  await page.getByRole('button', { name: `Import into ${apiId} 1.0.0` }).click();
  await expect(page).toHaveURL(`/apis/${apiId}/1.0.0`);
});

test('a pasted policy needs a usable id, and shows condition rows beside their CEL', async ({ page }) => {
  await page.getByRole('button', { name: 'Paste text' }).click();
  await page.getByLabel('JSON or YAML').fill(conditionRowsFile(fresh('north-only')).content);
  await page.getByRole('button', { name: 'Use this text' }).click();
  await page.getByLabel('API id').fill('a/b');
  await expect(page.getByLabel('API id')).toHaveAccessibleDescription(/Leave out \//);
  await page.getByLabel('API id').fill(fresh('legacy'));
  await page.getByRole('tab', { name: 'Converted rules' }).click();
  await expect(page.getByRole('figure')).toHaveText([/Condition rows.*depot/s, /CEL.*depot.*==.*north/s]);
});

test('a dropped specification of 5,000 endpoints draws only the rows in view, under the base path given', async ({
  page,
}) => {
  const file = specificationFile(
    fresh('wide'),
    Array.from({ length: 5000 }, (_, index) => `/things/n${index}`),
  );
  await expect(page.getByRole('heading', { name: /^Drop/ })).toBeVisible();
  await page.getByRole('main').getByRole('link', { name: 'APIs' }).click();
  await expect(page.getByRole('table', { name: 'APIs' })).toBeVisible();
  // The file is dropped in the instant that the page invites it, which is the earliest that a user could.
  await page.evaluate(({ name, content }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], name));
    new MutationObserver((_, observer) => {
      const invitation = [...document.querySelectorAll('h2, h3')].find(({ textContent }) => /^Drop/.test(textContent));
      if (!invitation) return;
      observer.disconnect();
      invitation.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }).observe(document.body, { childList: true, subtree: true });
  }, file);
  await page.getByRole('link', { name: 'Import an API' }).click();
  const rows = page.getByRole('list', { name: 'Endpoint changes' }).getByRole('listitem');
  await expect(rows.first()).toHaveAttribute('aria-setsize', '5000');
  expect(await rows.count()).toBeLessThan(50);
  await page.getByLabel('Base path').fill('/v2');
  await page.getByLabel('Search endpoints').fill('n4999');
  await expect(rows).toHaveText([/\/v2\/things\/n4999/]);
});
