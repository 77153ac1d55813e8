import type { PolicyDocument } from '@/lib/policy/document/types';
import { parseKey } from './key';
import { createRouter, type Match } from './router';
import { compileSkips } from './skip';

export type Coverage =
  { by: 'skip-prefix'; prefix: string } | { by: 'key'; key: string; how: Match<unknown>['how'] } | { by: 'default' };

/** Tells what decides an ordinary request for a key. `how` is `exact` where the document has a key of its shape. */
export function createCoverage(document: Pick<PolicyDocument, 'config' | 'endpoints'>): (key: string) => Coverage {
  const skipOf = compileSkips(document.config.skipPathPrefixes);
  const router = createRouter(document.endpoints.map(({ key }) => ({ key, value: parseKey(key)?.path })));
  return (key) => {
    const parsed = parseKey(key);
    if (!parsed) return { by: 'default' };
    const prefix = skipOf(parsed.path, parsed.method);
    if (prefix !== undefined) return { by: 'skip-prefix', prefix };
    // No key has `{}` as a literal, so it stands for a value that only a parameter matches.
    const match = router.match(parsed.path, parsed.method);
    if (!match) return { by: 'default' };
    return { by: 'key', key: match.key, how: match.value === parsed.path ? 'exact' : match.how };
  };
}
