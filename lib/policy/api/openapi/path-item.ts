import type { ExtensionReader } from '@/lib/policy/api/extensions/read';
import { summaryOf } from '@/lib/policy/api/operations';
import type { References } from '@/lib/policy/api/references';
import type { SchemaReader } from '@/lib/policy/api/schema/read';
import {
  child,
  entriesOf,
  isAbsent,
  oncePerValue,
  oneOrMany,
  type Place,
  reportMalformed,
  type Source,
} from '@/lib/policy/api/source';
import type { Operation } from '@/lib/policy/api/types';
import { suggest } from '@/lib/policy/document/place';
import { isRecord } from '@/lib/policy/json/values';
import { createPayloadReader } from './payloads';

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const otherKeys = new Set(['$ref', 'summary', 'description', 'servers', 'parameters']);
const MAX_TAGS = 20;

/** Reads the operations that one path item spells out, leaving its `$ref` to the caller. */
export function createPathItemReader(
  source: Source,
  schemas: SchemaReader,
  references: References,
  extensions: ExtensionReader,
) {
  const { requestOf, responseOf } = createPayloadReader(source.root, schemas, references);

  const ownDetails = oncePerValue((operation) => {
    const responses = child(operation, 'responses');
    extensions.refuseAt(responses);
    for (const [, response] of entriesOf(responses)) extensions.refuseAt(response);
    return {
      operationId: source.text(child(operation, 'operationId')) ?? '',
      tags: oneOrMany(child(operation, 'tags'))
        .slice(0, MAX_TAGS)
        .flatMap((tag) => source.text(tag) ?? []),
      deprecated: child(operation, 'deprecated').value === true,
      response: responseOf(operation),
      entry: extensions.read(operation),
    };
  });

  const describe = (operation: Place, item: Place): Omit<Operation, 'key'> => ({
    summary: summaryOf(child(operation, 'summary'), child(item, 'summary'), child(operation, 'description')),
    request: requestOf(operation) ?? requestOf(item),
    ...ownDetails(operation),
  });

  function isMap(place: Place, what: string) {
    if (isRecord(place.value) || isAbsent(place)) return true;
    reportMalformed(source, place, `This ${what} is not a map.`, 'Check its indentation.');
    return false;
  }

  function reportUnknown(key: string, place: Place) {
    source.report(place, {
      severity: 'warning',
      code: 'unknown-method',
      message: `"${key}" is not a method that OpenAPI allows here, so it gives no endpoint.`,
      advice: suggest(key, methods, 'Check its indentation, or add the endpoint by hand.'),
    });
  }

  return oncePerValue((item) => {
    if (!isMap(item, 'path')) return [];
    extensions.refuseAt(item);
    return entriesOf(item).flatMap(([key, place]) => {
      const method = key.toLowerCase();
      if (!methods.includes(method)) {
        if (!otherKeys.has(key) && !method.startsWith('x-')) reportUnknown(key, place);
        return [];
      }
      const operation = references.follow(place);
      if (!operation || !isMap(operation, 'operation')) return [];
      if (operation !== place) extensions.refuseAt(place);
      const [servers, security] = [child(operation, 'servers'), child(operation, 'security')];
      return { method, place, servers, security, details: describe(operation, item) };
    });
  });
}
