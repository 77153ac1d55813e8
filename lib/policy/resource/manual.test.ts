import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { projectPath } from '@/test/support/cli';
import { compileAccess } from './compile';
import { readAccessFile } from './file';

test("the manual's example has no findings, and gives the answer that it shows", () => {
  const page = readFileSync(projectPath('docs/resource-policy.md'), 'utf8');
  const [content, question, answer] = Array.from(page.matchAll(/```\w+\n(.*?)```/gs), ([, text]) => text);
  const { access, findings } = readAccessFile({ name: 'policies.yaml', content });
  expect(findings).toEqual([]);
  expect(ask(compileAccess(access), JSON.parse(question))).toEqual(JSON.parse(answer));
});
