import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** Waits until the page has its heading, has stopped asking the server, and shows nothing that is still on its way. */
export async function settled(page: Page) {
  const isSettled = () => {
    const waiting = '.animate-spin, [aria-busy=true], [data-loading]';
    const loaded = performance.getEntriesByType('resource');
    const quiet = performance.now() - Math.max(...loaded.map(({ responseEnd }) => responseEnd)) > 100;
    const moving = document.getAnimations().some(({ playState }) => playState === 'running');
    return document.querySelector('h1, h2') && !document.querySelector(waiting) && quiet && !moving;
  };
  await page.waitForFunction(isSettled, undefined, { timeout: 30_000 });
}

/** What axe rates serious or critical, a line for each element. */
export async function accessibilityFaults(page: Page, { only = '', withSidebar = true } = {}) {
  // The other mode opens a second page for every run, for the sake of frames, which the portal has none of.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  if (!withSidebar) axe.exclude('aside:has(nav[aria-label=Main])');
  // The rule on regions is slow, and never serious.
  const { violations } = await (only ? axe.withRules(only) : axe.disableRules('region')).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

/** Whatever scrolls sideways, but for code and the grid, whose width is the user's data. */
export const sidewaysScrollers = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('*')]
      .filter((box) => box.scrollWidth > box.clientWidth + 1)
      .filter((box) => box === document.documentElement || /auto|scroll/.test(getComputedStyle(box).overflowX))
      .filter((box) => !box.matches('pre, textarea, :has(> pre, > [role=grid])'))
      .map((box) => `${box.scrollWidth - box.clientWidth} pixels: ${box.outerHTML.slice(0, 160)}`),
  );

/** Words that a crushed column has split over two lines. */
export const brokenWords = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('td, td *')]
      .filter((box) => getComputedStyle(box).wordBreak !== 'break-all')
      .flatMap((box) => [...box.childNodes].filter((node) => node instanceof Text))
      .flatMap((node) =>
        [...node.data.matchAll(/(?<!\S)\p{L}{2,15}(?!\S)/gu)].flatMap(({ 0: word, index }) => {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + word.length);
          return new Set([...range.getClientRects()].map(({ top }) => top)).size > 1 ? word : [];
        }),
      ),
  );

const libraries = [
  { name: 'Monaco', code: 'MonacoEnvironment', element: '.monaco-editor' },
  { name: 'React Flow', code: 'react-flow__renderer', element: '.react-flow' },
];

const sources = new Map<string, string>();

/** The large libraries that the page has loaded, and those that it shows. */
export async function largeLibraries(page: Page) {
  const resources = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = resources.filter((url) => /\.js(\?|$)/.test(url));
  for (const url of scripts) if (!sources.has(url)) sources.set(url, await (await fetch(url)).text());
  const [loaded, shown] = [[], []];
  for (const { name, code, element } of libraries) {
    if (scripts.some((url) => sources.get(url).includes(code))) loaded.push(name);
    if (await page.locator(element).count()) shown.push(name);
  }
  return { loaded, shown };
}
