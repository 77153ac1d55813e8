import { links } from '@/components/shared/links';
import { importApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { expect, fresh, test } from './fixtures';
import { openApiFile } from './grid-helpers';

const markup = (stem: string) => `${fresh(stem)}<img src=x onerror=alert(1)>`;

test('markup in the name of a role or an API, or in a message, stays text', async ({ page, signIn, call }) => {
  const [apiId, message] = [markup('orders'), markup('message')];
  // A role's name cannot hold a space, and HTML takes a slash for one.
  const role = markup('role').replace(' src=x ', '/src="x"/');
  const version = { apiId, apiVersion: '1.0.0' };
  const [endpoint, holder] = ['/orders@get', { dimension: 'role', name: role }];
  await call(importApi, { ...version, files: [openApiFile(apiId)] });
  await call(principals.role.create, { name: role });
  const { endpoints } = await call(getApiEndpointAccessOverview, version);
  const { endpointId } = endpoints.find((row) => row.endpoint === endpoint);
  const edits = [{ endpointId, holder, cell: fullAccess, was: noAccess }];
  await call(bulkUpdateApiEndpointAccess, { ...version, edits });

  async function shows(address: string, ...texts: string[]) {
    await page.goto(address);
    for (const text of texts) await expect(page.locator('body'), address).toContainText(text, { useInnerText: true });
    await expect(page.locator('[onerror]'), address).toHaveCount(0);
  }
  await signIn();
  await shows(links.publish, apiId, role);
  await shows(links.review('changes'), apiId);
  const { revision } = await call(publish, { message });
  await shows(`${links.apis}?q=onerror`, apiId);
  await shows(links.grid({ ...version, endpoint, holder }), apiId, role);
  await shows(links.roles(holder), apiId, role);
  await shows(links.simulator({ ...version, endpoint, holders: [holder] }), apiId, role);
  await shows(links.export(version), apiId);
  await shows(links.revisions, message);
  await shows(links.revision(revision), message, apiId, role);
  await shows('/audit', role);
  await shows(links.home, apiId);
});
