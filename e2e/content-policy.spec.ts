import { expect, test } from './fixtures';

test('the editor and its worker run under the content security policy, and markup with a script does not', async ({
  page,
  signIn,
  consoleErrors,
}) => {
  await page.addInitScript(() => {
    window.violations = [];
    document.addEventListener('securitypolicyviolation', (event) => window.violations.push(event.effectiveDirective));
  });
  await signIn();
  await page.goto('/rules/new');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'system');
  await expect(page.locator('.monaco-editor').first()).toBeVisible();
  // The editor starts its worker only when a feature needs it.
  const [worker] = await Promise.all([
    page.waitForEvent('worker'),
    page.evaluate(() => {
      window.worker = MonacoEnvironment.getWorker();
    }),
  ]);
  await expect.poll(() => worker.evaluate(() => typeof self.onmessage)).toBe('function');
  expect(await page.evaluate(() => window.violations)).toEqual([]);

  await page.evaluate(() =>
    document.body.insertAdjacentHTML('beforeend', '<img src="/favicon.svg" onload="window.ran = true">'),
  );
  await expect.poll(() => page.evaluate(() => window.violations)).toEqual(['script-src-attr']);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
});
