import { keyShape } from '@/lib/policy/endpoint/key';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { parseFile } from '@/lib/policy/formats/parse-file';
import type { TextFile } from '@/lib/policy/formats/types';
import { checkKeys } from './operations';
import { apiKind, readers } from './read';
import { createSchemaReader } from './schema/read';
import { openSource } from './source';

export interface ScopeRequirement {
  /** An endpoint key, such as `/accounts/{id}@get`, or a hybrid operation's id. */
  key: string;
  /** The token must hold every scope of one of these lists. With no list, it needs none. */
  anyOf: readonly (readonly string[])[];
}

const noExtensions = { read: () => undefined, refuseAt: () => undefined };

/**
 * The scopes that an OpenAPI file or a hybrid `spec.yaml` asks for, which are not to be used if there are `errors`.
 * Each operation is listed with the base path and without it, since a policy's keys may be written either way.
 */
export function readScopes(file: TextFile): { scopes: ScopeRequirement[]; errors: Finding[] } {
  const errorsIn = (findings: Finding[]) => placeFindings(findings.filter(({ severity }) => severity === 'error'));
  const { parsed, findings } = parseFile(file);
  if (!parsed) return { scopes: [], errors: errorsIn(findings) };
  const source = openSource(parsed);
  const { list, scopes } = readers[apiKind(parsed.value) === 'hybrid' ? 'hybrid' : 'openapi'];
  const { basePath = '', operations = [] } = list(source, createSchemaReader(source), noExtensions) ?? {};
  checkKeys(source, operations);
  const scopesOf = scopes(source);
  const bare = operations.map(({ operation: { key }, security }) => ({
    key,
    anyOf: security ? scopesOf(security) : [],
  }));
  const based = bare.map(({ key, anyOf }) => ({ key: basePath + key, anyOf }));
  const byShape = new Map([...bare, ...based].map((requirement) => [keyShape(requirement.key), requirement]));
  return { scopes: [...byShape.values()], errors: errorsIn(source.findings) };
}
