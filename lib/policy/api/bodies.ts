import { parseJson, tryParseJson } from '@/lib/policy/json/parse';
import { shapeOfSample } from './infer';
import { type References, referenceOf } from './references';
import { exampleText, fewExamples } from './schema/examples';
import type { SchemaReader } from './schema/read';
import { child, entriesOf, isAbsent, oncePerValue, type Place } from './source';
import type { Shape } from './types';

// Examples of JSON bodies are often written as strings that hold JSON.
const unquoted = (value: unknown) =>
  (typeof value === 'string' && /^\s*[[{]/.test(value) && tryParseJson(value)) || value;

/** Reads anything that holds a `schema` and examples of it: a media type, a Swagger response, a hybrid request. */
export function createBodyReader(schemas: SchemaReader, references: References) {
  const textOf = oncePerValue((holder) => exampleText(unquoted(child(holder, 'value').value)));

  function namedExample([name, example]: [string, Place]) {
    // Swagger 2.0 keys examples by media type, and OpenAPI 3 by a name, wrapped in `value`.
    if (/^[\w*]+\/\S*json/i.test(name) && isAbsent(child(example, 'value')))
      return exampleText(unquoted(example.value));
    const holder = referenceOf(example) === undefined ? example : references.follow(example);
    return holder && textOf(holder);
  }

  return oncePerValue((body): Shape | undefined => {
    const schema = child(body, 'schema');
    const lone = exampleText(unquoted(child(body, 'example').value));
    const examples = fewExamples([lone, ...entriesOf(child(body, 'examples')).map(namedExample)]);
    if (child(schema, 'type').value === 'file') return undefined;
    if (!isAbsent(schema))
      return schemas.share(Object.assign(schemas.read(schema, references), examples && { examples }));
    return examples?.[0] === undefined
      ? undefined
      : schemas.share({ ...shapeOfSample(parseJson(examples[0])), examples });
  });
}
