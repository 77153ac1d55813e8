import { chainAssistant } from '@/components/shared/code-editor/chain-assistant';
import type { Assistant, Suggestion } from '@/components/shared/code-editor/types';
import { groupByKey } from '@/lib/policy/group-by';
import type { Paths } from './choices';

const named = (kind: Suggestion['kind'], descriptions: Record<string, string>): Suggestion[] =>
  Object.entries(descriptions).map(([name, description]) => ({ name, kind, description }));

const roots = [
  ...named('variable', {
    subject: 'Who is asking.',
    resource: 'What they ask about.',
    action: 'What they want to do.',
    context: 'The time, the address and whatever else the caller sends.',
    policy: 'This policy’s own values.',
  }),
  ...named('function', { has: 'Whether a property is set.', size: 'The length of a list or a text.' }),
  ...named('keyword', { AND: '', OR: '', NOT: '', IN: '', true: '', false: '' }),
];

const methods = named('function', {
  startsWith: 'Whether a text starts with another.',
  endsWith: 'Whether a text ends with another.',
  contains: 'Whether a text holds another.',
  matches: 'Whether a text matches a regular expression.',
  exists: 'Whether any item passes: list.exists(x, test).',
  all: 'Whether every item passes: list.all(x, test).',
  size: 'The length of a list or a text.',
});

const testers = named('function', {
  has_tag: 'Whether its tags include this one.',
  has_restriction: 'Whether its restrictions include this one.',
});

/** Completion and hover for a policy's conditions, with the properties that this host uses. */
export function conditionAssistant(paths: Paths): Assistant {
  const fields = groupByKey(
    [...paths].flatMap(([path, { description = '' }]) => {
      const [, owner, name] = /^(.+)\.(\w+)$/.exec(path) ?? [];
      return owner && name ? [[owner, { name, kind: 'field', description }] satisfies [string, Suggestion]] : [];
    }),
  );
  const after = (owner: string): Suggestion[] =>
    owner.includes('.')
      ? methods
      : [...(fields.get(owner) ?? []), ...(/^(subject|resource)$/.test(owner) ? testers : [])];
  return chainAssistant(roots, after);
}
