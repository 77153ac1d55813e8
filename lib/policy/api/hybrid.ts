import { splitWords } from '@/lib/policy/document/lists';
import { createBodyReader } from './bodies';
import type { ExtensionReader } from './extensions/read';
import { isPastLimit, type Listing, type PlacedOperation, summaryOf } from './operations';
import { createReferences } from './references';
import type { SchemaReader } from './schema/read';
import { child, isAbsent, itemsOf, oneOrMany, type Place, reportMalformed, type Source } from './source';
import { type OperationType, operationTypes } from './types';

const verbs: Record<OperationType, string[]> = {
  read: ['get', 'query', 'list', 'search', 'find'],
  create: ['create', 'add'],
  update: ['update', 'set'],
  delete: ['delete', 'remove'],
};

/** The format does not say whether an action reads or writes, so this goes by its verb, and then by its scope. */
function typeOf(name: string, scope = ''): OperationType | undefined {
  const [verb = ''] = name.split(/[^a-z]/, 1);
  const byScope = scope.endsWith('.r') ? 'read' : scope.endsWith('.w') ? 'update' : undefined;
  return operationTypes.find((type) => verbs[type].includes(verb)) ?? byScope;
}

/** Reads an action's `scope`, as the one alternative that it asks of a token. */
export const createScopeReader = (source: Source) => (place: Place) => {
  if (isAbsent(place)) return [];
  const scopes = oneOrMany(place).flatMap((scope) => {
    const text = source.text(scope);
    if (text === undefined)
      reportMalformed(source, scope, 'This scope cannot be read.', 'Write it as "scope: loans.r".');
    return splitWords(text ?? '');
  });
  return [scopes];
};

/** Reads a light-hybrid-4j `spec.yaml`. Each action's key is `host/service/action/version`. */
export function readHybrid(source: Source, schemas: SchemaReader, extensions: ExtensionReader): Listing {
  const { root } = source;
  const references = createReferences(source, root);
  const readBody = createBodyReader(schemas, references);
  const bodyOf = (action: Place, name: string) => {
    const body = references.follow(child(action, name));
    return body && readBody(body);
  };

  function part(holder: Place, name: string) {
    const place = child(holder, name);
    const text = source.text(place);
    if (text && !/[/@{}]/.test(text)) return text;
    const message = text ? `The ${name} "${text}" holds "/", "@" or a brace.` : `The ${name} is missing.`;
    reportMalformed(source, place, message, 'An operation is named host/service/action/version, with text for each.');
    return undefined;
  }

  const host = part(root, 'host');
  const service = part(root, 'service');
  const operations: PlacedOperation[] = [];
  const versions = new Set<string>();
  extensions.refuseAt(root);
  for (const place of itemsOf(child(root, 'action'))) {
    if (isPastLimit(source, operations.length + 1, place)) break;
    const name = part(place, 'name');
    const version = part(place, 'version');
    if (!host || !service || !name || !version) continue;
    versions.add(version);
    const skipAuth = child(place, 'skipAuth').value === true;
    const scope = child(place, 'scope');
    const operationType = typeOf(name, source.text(scope));
    const operation = {
      key: `${host}/${service}/${name}/${version}`,
      summary: summaryOf(child(place, 'summary'), child(place, 'description')),
      operationId: name,
      tags: [service],
      deprecated: child(place, 'deprecated').value === true,
      operationType,
      postedTo: operationType && (operationType === 'read' ? '/portal/query' : '/portal/command'),
      handler: summaryOf(child(place, 'handler')) || undefined,
      skipAuth: skipAuth || undefined,
      request: bodyOf(place, 'request'),
      response: bodyOf(place, 'response'),
      entry: extensions.read(place),
    };
    operations.push({ operation, place, security: skipAuth ? undefined : scope });
  }
  const [version = ''] = versions.size === 1 ? versions : [];
  return { title: service ?? '', version, basePath: '', operations, references };
}
