import { createBodyReader } from '@/lib/policy/api/bodies';
import type { References } from '@/lib/policy/api/references';
import type { SchemaReader } from '@/lib/policy/api/schema/read';
import { child, entriesOf, isAbsent, itemsOf, oncePerValue, type Place } from '@/lib/policy/api/source';
import type { OperationInfo } from '@/lib/policy/api/types';

const JSON_TYPE = /^[\w.-]+\/(?:[^;]*\+)?json\s*(?:;|$)/i;
const ANY_TYPE = /^(?:\*|application)\/\*/;

const mayBeJson = (type: unknown) => typeof type === 'string' && (JSON_TYPE.test(type) || ANY_TYPE.test(type));

/** `default` describes errors, unless it is all that an operation has. */
function successes(responses: Place): Place[] {
  const listed = entriesOf(responses).filter(([status]) => /^2(?:\d\d|xx)$/i.test(status));
  return listed.length > 0 ? listed.map(([, response]) => response) : [child(responses, 'default')];
}

/** Reads the JSON that an operation takes and returns, in either Swagger's layout or OpenAPI's. */
export function createPayloadReader(root: Place, schemas: SchemaReader, references: References) {
  const readBody = createBodyReader(schemas, references);
  const listsJson = oncePerValue(
    (types) => itemsOf(types).length === 0 || itemsOf(types).some(({ value }) => mayBeJson(value)),
  );

  const shapeIn = oncePerValue((holder) => {
    const content = entriesOf(child(holder, 'content'));
    if (content.length === 0) return readBody(holder);
    const media = content.find(([type]) => JSON_TYPE.test(type)) ?? content.find(([type]) => ANY_TYPE.test(type));
    const body = media && references.follow(media[1]);
    return body && readBody(body);
  });

  function firstShape(holders: Place[]) {
    for (const place of holders) {
      const holder = references.follow(place);
      const shape = holder && shapeIn(holder);
      if (shape) return shape;
    }
    return undefined;
  }

  const bodyParameters = oncePerValue((parameters) =>
    itemsOf(parameters).filter((parameter) => child(references.follow(parameter) ?? parameter, 'in').value === 'body'),
  );

  return (operation: Place, pathItem: Place): Pick<OperationInfo, 'request' | 'response'> => {
    const produces = child(isAbsent(child(operation, 'produces')) ? root : operation, 'produces');
    const parameters = [operation, pathItem].flatMap((holder) => bodyParameters(child(holder, 'parameters')));
    return {
      request: firstShape([child(operation, 'requestBody'), ...parameters]),
      response: listsJson(produces) ? firstShape(successes(child(operation, 'responses'))) : undefined,
    };
  };
}
