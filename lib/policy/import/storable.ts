import type { RuleBody } from '@/lib/policy/document/types';
import { holdersOf } from '@/lib/policy/draft/holders';
import type { ApiDraft } from '@/lib/policy/draft/types';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';

function tooLong(what: string, text: string, limit: number, path: SourcePath): Finding[] {
  if (text.length <= limit) return [];
  const message = `The ${what} "${text.slice(0, 40)}…" is longer than the limit of ${limit} characters.`;
  return [{ severity: 'error', code: 'too-long', path, message, advice: 'Shorten it.' }];
}

/** A file may hold names that are too long for the database's indexes. */
export function unstorable({ config, endpoints }: ApiDraft, rules: readonly RuleBody[]): Finding[] {
  return [
    ...rules.flatMap(({ ruleId }) => tooLong('rule id', ruleId, limits.nameLength, ['rules', 'ruleBodies', ruleId])),
    ...config.claimMappings.flatMap(({ dimension }) =>
      tooLong('name', dimension, limits.nameLength, ['config', 'claimMappings']),
    ),
    ...endpoints.flatMap(({ entry }) => {
      const path = ['rules', 'endpointRules', entry.key];
      const names = holdersOf(entry).flatMap(({ dimension, name }) => [dimension, name]);
      return [
        ...tooLong('key', entry.key, limits.keyLength, path),
        ...names.flatMap((name) => tooLong('name', name, limits.nameLength, path)),
      ];
    }),
  ];
}
