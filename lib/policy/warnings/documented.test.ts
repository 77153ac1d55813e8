import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const policy = new URL('../', import.meta.url);
const read = (path) => readFileSync(new URL(path, policy), 'utf8');

// A code is written as `code: 'name'`, or as the first literal argument, other than a severity, of a reporting call.
const asProperty = /\bcode(?::| =) '([a-z][a-z\d-]*)'/g;
const asArgument =
  /(?:\.report|\b(?:error|warn|warning|info|refuse|stop|fault|TextFault|findingAt))\((?:'(?:error|warning|info)'|[^'`;]){0,120}?'(?!(?:error|warning|info)')([a-z][a-z\d-]*)',/g;

function codesInSource() {
  const decisionCodes = /type DecisionCode =([^;]*);/.exec(read('question.ts'))[1];
  const files = readdirSync(policy, { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path));
  const matches = files.map(read).flatMap((text) => [...text.matchAll(asProperty), ...text.matchAll(asArgument)]);
  return new Set(matches.map(([, code]) => code).filter((code) => !decisionCodes.includes(`'${code}'`)));
}

test('docs/findings.md lists each finding code once, and no other', () => {
  const documented = [...read('../../docs/findings.md').matchAll(/^\| `([a-z\d-]+)` \|/gm)].map(([, code]) => code);
  expect(documented.toSorted()).toEqual([...codesInSource()].sort());
});
