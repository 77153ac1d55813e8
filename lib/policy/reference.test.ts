import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ask } from './ask';
import { contextVariables } from './cel/context';
import { compilePolicy } from './compile';
import { actionClasses } from './document/spelling';

const page = readFileSync(new URL('../../docs/policy-reference.md', import.meta.url), 'utf8');

test("the policy reference's example gives the answer that it shows", () => {
  const [rules, question, answer] = Array.from(page.matchAll(/```\w+\n(.*?)```/gs), ([, text]) => parse(text));
  const { allowed, body } = ask(compilePolicy({ rules }), question);
  expect({ allowed, body }).toEqual(answer);
});

test('the policy reference names every variable, action and method', () => {
  const names = [...contextVariables.keys(), ...Object.values(actionClasses), ...Object.keys(compilePolicy({}))];
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([]);
});
