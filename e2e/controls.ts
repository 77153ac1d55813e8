import type { Locator, Page } from '@playwright/test';

/** Searches a combobox and takes the first match. */
export async function choose(page: Page, combobox: Locator, search: string) {
  await combobox.click();
  await page.getByPlaceholder(/^Search(…| or type…)$/).fill(search);
  await page.getByRole('listbox').getByRole('option').filter({ hasText: search }).first().click();
}

/** The lines that a code editor shows. Its textbox holds only those near the cursor. */
export const shownBy = (editor: Locator) =>
  editor.locator('xpath=ancestor::*[contains(@class, "overflow-guard")]').locator('.view-lines');

/** Replaces all of a code editor's text, as a paste does: typing would close brackets and quotes twice. */
export async function paste(editor: Locator, text: string) {
  await editor.press('ControlOrMeta+a');
  await editor.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}
