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
  const found = (folder, pattern) =>
    readdirSync(new URL(folder, policy), { recursive: true })
      .filter((path) => /(?<!\.test)\.ts$/.test(path))
      .flatMap((path) => [...read(folder + path).matchAll(pattern)].map(([, code]) => code));
  const codes = [...found('./', asArgument), ...['./', '../server/', '../cli/'].flatMap((at) => found(at, asProperty))];
  // Besides a decision's codes, these mark a logged check, a generated column and an issue of Zod's.
  return new Set(
    codes.filter((code) => !decisionCodes.includes(`'${code}'`) && !['check', 'code', 'custom'].includes(code)),
  );
}

test('docs/findings.md lists each finding code once, and no other', () => {
  const documented = [...read('../../docs/findings.md').matchAll(/^\| `([a-z\d-]+)` \|/gm)].map(([, code]) => code);
  expect(documented.toSorted()).toEqual([...codesInSource()].sort());
});
