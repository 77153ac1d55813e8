import { createBodyReader } from '@/lib/policy/api/bodies';
import type { References } from '@/lib/policy/api/references';
import type { SchemaReader } from '@/lib/policy/api/schema/read';
import { child, entriesOf, isAbsent, itemsOf, oncePerValue, type Place } from '@/lib/policy/api/source';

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

  const isBody = (parameter: Place) => child(references.follow(parameter) ?? parameter, 'in').value === 'body';

  return {
    /** Of an operation, or of a Swagger path item, whose operations share its body parameter. */
    requestOf: oncePerValue((holder) =>
      firstShape([child(holder, 'requestBody'), ...itemsOf(child(holder, 'parameters')).filter(isBody)]),
    ),
    responseOf(operation: Place) {
      const produces = child(isAbsent(child(operation, 'produces')) ? root : operation, 'produces');
      return listsJson(produces) ? firstShape(successes(child(operation, 'responses'))) : undefined;
    },
  };
}
