import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { AccessConfig } from '@/lib/policy/document/types';
import type { ApiDraft } from '@/lib/policy/draft/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';

/** Hybrid ids and tool names have no path to put a base before. */
export const withBase = (basePath: string, key: string) =>
  key.startsWith('/') ? basePath + (basePath && key.startsWith('/@') ? key.slice(1) : key) : key;

export const withoutBase = (basePath: string, key: string) =>
  key.startsWith('/') ? key.slice(basePath.length).replace(/^@/, '/@') : key;

/** `v1/` and `/v1` are the same base path, and `/` is none. */
export function tidyBasePath(typed: string): string {
  const segments = typed.trim().split('/').filter(Boolean);
  return segments.map((segment) => `/${segment}`).join('');
}

/**
 * The declared base path, unless an earlier import chose another or the policy's keys leave it out.
 * `policyKeys` are the keys of the rule.yml that meets these operations in this import.
 */
export function chooseBasePath(
  current: ApiDraft,
  declared: string,
  operationKeys: readonly string[],
  policyKeys: readonly string[],
): string {
  const overridden = current.declaredBasePath !== undefined && current.basePath !== current.declaredBasePath;
  const usual = overridden ? current.basePath : declared;
  if (policyKeys.length === 0) return usual;

  const config: AccessConfig = { ...current.config, skipPathPrefixes: [] };
  const coverage = createCoverage({ config, endpoints: policyKeys.map(deniedEntry) });
  const fit = (basePath: string) =>
    operationKeys.reduce((score, key) => {
      const found = coverage(withBase(basePath, key));
      return found.by === 'key' ? score + (found.how === 'exact' ? 2 : 1) : score;
    }, 0);
  return [...new Set([usual, declared, ''])].reduce((best, other) => (fit(other) > fit(best) ? other : best));
}
