import type { AccessDocument } from '@/lib/policy/resource/types';
import type { Path } from './keep';
import { referencesIn } from './reads';

const parts = new Set(['subject', 'action', 'resource', 'context']);

/** What roles, resource rules and the directory read of every check. */
const always: Path[] = [
  ...['type', 'id', 'email', 'roles', 'team_roles'].map((name) => ['subject', name]),
  ...['type', 'id', 'team_id'].map((name) => ['resource', name]),
  ['action', 'name'],
];

const toCel = (text: string) =>
  text
    .replace(/\bAND\b/g, '&&')
    .replace(/\bOR\b/g, '||')
    .replace(/\bNOT\b/g, '!')
    .replace(/\bIN\b/g, 'in')
    .replace(/\.has_(tag|restriction)\(/g, '.$1s.contains(');

const known = new WeakMap<AccessDocument, Path[]>();

/** The parts of a check that a resource policy reads. */
export function checkReads(access: AccessDocument | undefined): Path[] {
  if (!access) return always;
  const paths = known.get(access) ?? [
    ...always,
    ...[...new Set(access.policies.flatMap(({ active, conditions }) => (active ? conditions : [])))]
      .flatMap((text) => referencesIn(toCel(text)))
      .flatMap(({ variable, fields }) => (parts.has(variable) ? [[variable, ...fields]] : [])),
  ];
  known.set(access, paths);
  return paths;
}
