import { claimNamed } from '@/lib/policy/document/spelling';
import type { AccessConfig, PolicyDocument, RowCondition, RowEntry } from '@/lib/policy/document/types';
import { writeDocument } from '@/lib/policy/document/write';
import { conditionsOf, spellFilters } from '@/lib/policy/export/gateway/filters';
import { formatPointer } from '@/lib/policy/json/pointer';
import { isRecord } from '@/lib/policy/json/values';
import { isUrl } from './grants';

// The gateway reads a claim's name as a JSON Pointer, so a URL's slashes must be escaped.
const escaped = (name: string) => formatPointer([name]).slice(1);

function withEscapedClaim(condition: RowCondition): RowCondition {
  const claim = claimNamed(condition.value);
  return claim !== undefined && isUrl(claim) ? { ...condition, value: `@${escaped(claim)}` } : condition;
}

const withEscapedClaims = (entry: RowEntry) => ({ ...entry, conditions: conditionsOf(entry).map(withEscapedClaim) });

/** A tool's claims check reads a name as it is, so a URL is mapped in both spellings. */
function mappingsOf({ config, endpoints }: PolicyDocument): AccessConfig['claimMappings'] {
  const dimensions = endpoints.flatMap(({ rows = [], columns = [] }) =>
    [...rows, ...columns].map(({ dimension }) => dimension),
  );
  const mappings = new Map(dimensions.filter(isUrl).map((dimension) => [dimension, [dimension]]));
  for (const { dimension, claims } of config.claimMappings) if (claims.length > 0) mappings.set(dimension, claims);
  return Array.from(mappings, ([dimension, claims]) => ({
    dimension,
    claims: claims.flatMap((name) => (isUrl(name) ? [name, escaped(name)] : [name])),
  }));
}

export function writeModules(document: PolicyDocument) {
  const { config, rules } = writeDocument({
    ...document,
    config: { ...document.config, claimMappings: mappingsOf(document) },
  });
  const entries = document.endpoints.map((entry) => {
    const written = rules.endpointRules[entry.key];
    const permission = isRecord(written?.permission) && {
      permission: { ...written.permission, ...spellFilters({ ...entry, rows: entry.rows?.map(withEscapedClaims) }) },
    };
    return [entry.key, { ...written, ...permission }];
  });
  return { rule: { ...rules, endpointRules: Object.fromEntries(entries) }, 'access-control': config };
}
