import { onceEach } from '@/lib/policy/resource/outline';
import { respell } from '@/lib/policy/resource/spelling';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import type { Path } from './keep';
import { referencesIn } from './reads';

/** What roles, resource rules and the directory read of every check. */
const always: Path[] = [
  ...['type', 'id', 'email', 'roles', 'team_roles'].map((name) => ['subject', name]),
  ...['type', 'id', 'team_id'].map((name) => ['resource', name]),
  ['action', 'name'],
];

/** Makes a function that gives the parts of a check that some policies read. It parses each condition once. */
export function checkReader(): (policies: readonly AccessPolicy[]) => Path[] {
  const readsOf = onceEach((text) =>
    referencesIn(respell(text).cel).flatMap(({ variable, fields }) =>
      variable === 'policy' ? [] : [[variable, ...fields]],
    ),
  );
  return (policies) => [
    ...always,
    ...policies.flatMap(({ active, conditions }) => (active ? conditions.flatMap(readsOf) : [])),
  ];
}
