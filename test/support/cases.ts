import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parseJson, tryParseJson } from '@/lib/policy/json/parse';

const folder = new URL('../cases/', import.meta.url);

/** Every conformance case, each with the `file` that holds it. */
export const cases = readdirSync(folder)
  .filter((file) => file.endsWith('.json'))
  .sort()
  .flatMap((file) => parseJson(readFileSync(new URL(file, folder), 'utf8')).map((item) => ({ ...item, file })));

export const sourceOf = ({ config, rules }) => ({ config, rules });

/** A case's question, without its policy or its answers. */
export function questionOf({ name, file, config, rules, expect, orLoadError, gateway, why, ...question }) {
  return question;
}

/** JSON text without the space between tokens, so that numbers compare by their digits and keys by their order. */
const compact = (text) => text?.replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1');

const withParsedText = (result) =>
  result && {
    ...result,
    content: result.content?.map((item) => ({ ...item, text: tryParseJson(item.text ?? '') ?? item.text })),
  };

/** Asserts that an outcome, or `{ loadError: true }`, is a case's answer. Pass `testCase.gateway` to check that one. */
export function expectOutcome(outcome, testCase, expected = testCase.expect) {
  if (outcome.loadError && testCase.orLoadError) return;
  expect(Boolean(outcome.loadError), JSON.stringify(outcome.findings)).toBe(Boolean(expected.loadError));
  if (expected.loadError) return;
  if ('visible' in expected) return expect(outcome.visible).toEqual(expected.visible);
  expect(outcome.allowed, outcome.reason).toBe(expected.allowed);
  expect(Boolean(outcome.filterError), outcome.reason).toBe(Boolean(expected.filterError));
  if (expected.filterError || !expected.allowed) {
    expect([outcome.body, outcome.bodyText, outcome.result]).toEqual([undefined, undefined, undefined]);
  }
  if ('body' in expected) expect(outcome.body).toEqual(expected.body);
  if ('bodyText' in expected) expect(compact(outcome.bodyText)).toBe(compact(expected.bodyText));
  if ('result' in expected) expect(withParsedText(outcome.result)).toEqual(withParsedText(expected.result));
}
