import { readdirSync } from 'node:fs';
import { links } from '@/components/shared/links';
import { getAccessDocument } from '@/lib/contracts/access/document';
import { pages } from '@/lib/contracts/pages';
import { expect, test } from './fixtures';
import { accessibilityFaults, brokenWords, largeLibraries, settled, sidewaysScrollers } from './inspect';

const routesIn = (group: string) =>
  readdirSync(new URL(`../app/${group}`, import.meta.url), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('page.tsx'))
    .map((file) => `/${file}`.replace(/\/\(\w+\)|\/page\.tsx/g, '').replace(/\[(\w+)]/g, '{$1}') || '/');

const registered = Object.values(pages).map(({ route }) => route);
const below = routesIn('(portal)').filter((route) => !registered.includes(route));

const offers = { apiId: 'offers', apiVersion: '1.0.0' };
const addressOf = (route: string) => route.replace(/{(\w+)}/g, (_, name) => ({ ...offers, revision: 1 })[name]);
const filterPanel = links.grid({
  ...offers,
  endpoint: '/offers@get',
  holder: { dimension: 'role', name: 'offer-viewer' },
});

test.use({ viewport: { width: 820, height: 1100 }, reducedMotion: 'reduce' });
test.slow();

async function inspect(page, addresses: string[], noise = ['warning', 'error']) {
  const warnings = [];
  page.on('console', (message) => noise.includes(message.type()) && warnings.push(message.text()));
  for (const address of addresses) {
    await test.step(address, async () => {
      expect((await page.goto(address)).status()).toBe(200);
      await settled(page);
      const { loaded, shown } = await largeLibraries(page);
      const found = {
        refusals: await page.getByRole('heading', { name: /page needs the|could not be loaded/ }).allTextContents(),
        sideways: await sidewaysScrollers(page),
        broken: await brokenWords(page),
        axe: await accessibilityFaults(page, { withSidebar: address === links.home }),
        console: warnings.splice(0),
        loaded,
      };
      expect
        .soft(found, address)
        .toEqual({ refusals: [], sideways: [], broken: [], axe: [], console: [], loaded: shown });
    });
  }
}

test('each page of the registry is accessible, quiet, light and fits a tablet', async ({ page, signIn }) => {
  await signIn('admin@demo.test');
  await inspect(page, registered.map(addressOf));
});

test('so is each page below those, and the filter panel', async ({ page, signIn, call }) => {
  const { access } = await call(getAccessDocument, {});
  const opened = {
    '/rules/edit': links.rule('standard-role-access'),
    '/resource-policy/edit': links.accessPolicy(access.policies[0].name),
  };
  await signIn();
  await inspect(page, [...below.map((route) => opened[route] ?? addressOf(route)), filterPanel]);
});

// A page opened without its one-time link is rightly refused, which the browser logs. Other errors fail any journey.
test('so is each page before sign-in', ({ page }) => inspect(page, routesIn('(auth)'), ['warning']));

test('text keeps its contrast in the dark theme', async ({ page, signIn }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await signIn();
  for (const address of [links.home, filterPanel, links.simulator(offers), links.decisions()]) {
    await page.goto(address);
    await settled(page);
    expect.soft(await accessibilityFaults(page, { only: 'color-contrast' }), address).toEqual([]);
  }
});
