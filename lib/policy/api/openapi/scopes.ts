import { checkKeys } from '@/lib/policy/api/operations';
import { createSchemaReader } from '@/lib/policy/api/schema/read';
import {
  child,
  entriesOf,
  isAbsent,
  oncePerValue,
  oneOrMany,
  openSource,
  type Place,
  reportMalformed,
  type Source,
} from '@/lib/policy/api/source';
import { splitWords } from '@/lib/policy/document/lists';
import { keyShape } from '@/lib/policy/endpoint/key';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { parseFile } from '@/lib/policy/formats/parse-file';
import type { TextFile } from '@/lib/policy/formats/types';
import { isRecord } from '@/lib/policy/json/values';
import { readOpenApi } from './read';

export interface ScopeRequirement {
  /** An endpoint key, such as `/accounts/{id}@get`. */
  key: string;
  /** The token must hold every scope of one of these lists. With no list, it needs none. */
  anyOf: readonly (readonly string[])[];
}

const noExtensions = { read: () => undefined, refuseAt: () => undefined };

function securityReader(source: Source) {
  const { root } = source;
  const declared = [child(root, 'securityDefinitions'), child(child(root, 'components'), 'securitySchemes')];
  const tokenSchemes = new Set(
    declared.flatMap(entriesOf).flatMap(([name, scheme]) => {
      const kind = `${source.text(child(scheme, 'type'))} ${source.text(child(scheme, 'scheme'))}`;
      return /oauth2|openIdConnect|bearer/i.test(kind) ? [name] : [];
    }),
  );

  function malformed(place: Place): never[] {
    const advice = 'Write it as a list of schemes, each with its scopes: "- oauth: [accounts.read]".';
    reportMalformed(source, place, 'This security requirement cannot be read.', advice);
    return [];
  }

  function scopesIn(list: Place): string[] {
    if (isAbsent(list)) return [];
    return oneOrMany(list).flatMap((scope) => {
      const text = source.text(scope);
      return text === undefined ? malformed(scope) : splitWords(text);
    });
  }

  return oncePerValue((security) =>
    oneOrMany(security).flatMap((alternative): string[][] => {
      if (!isRecord(alternative.value)) return malformed(alternative);
      const schemes = entriesOf(alternative);
      const scopes = schemes.flatMap(([, list]) => scopesIn(list));
      // An API key or a password is not checked here, so its alternative must not excuse a token from its scopes.
      const suitsToken = schemes.length === 0 || scopes.length > 0 || schemes.every(([name]) => tokenSchemes.has(name));
      return suitsToken ? [scopes] : [];
    }),
  );
}

/**
 * The scopes that an OpenAPI file asks for, which are not to be used if there are `errors`. Each operation is listed
 * with the base path and without it, since a policy's keys may be written either way.
 */
export function readScopes(file: TextFile): { scopes: ScopeRequirement[]; errors: Finding[] } {
  const errorsIn = (findings: Finding[]) => placeFindings(findings.filter(({ severity }) => severity === 'error'));
  const { parsed, findings } = parseFile(file);
  if (!parsed) return { scopes: [], errors: errorsIn(findings) };
  const source = openSource(parsed);
  const { basePath = '', operations = [] } = readOpenApi(source, createSchemaReader(source), noExtensions) ?? {};
  checkKeys(source, operations);
  const readSecurity = securityReader(source);
  const bare = operations.map(({ operation: { key }, security: own }) => {
    const security = own && !isAbsent(own) ? own : child(source.root, 'security');
    return { key, anyOf: isAbsent(security) ? [] : readSecurity(security) };
  });
  const based = bare.map(({ key, anyOf }) => ({ key: basePath + key, anyOf }));
  const byShape = new Map([...bare, ...based].map((requirement) => [keyShape(requirement.key), requirement]));
  return { scopes: [...byShape.values()], errors: errorsIn(source.findings) };
}
