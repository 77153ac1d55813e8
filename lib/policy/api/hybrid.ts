import { createBodyReader } from './bodies';
import type { ExtensionReader } from './extensions/read';
import { isPastLimit, type Listing, type PlacedOperation, summaryOf } from './operations';
import { createReferences } from './references';
import type { SchemaReader } from './schema/read';
import { child, itemsOf, type Place, reportMalformed, type Source } from './source';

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
    const operation = {
      key: `${host}/${service}/${name}/${version}`,
      summary: summaryOf(child(place, 'summary'), child(place, 'description')),
      operationId: name,
      tags: [service],
      deprecated: child(place, 'deprecated').value === true,
      request: bodyOf(place, 'request'),
      response: bodyOf(place, 'response'),
      entry: extensions.read(place),
    };
    operations.push({ operation, place });
  }
  const [version = ''] = versions.size === 1 ? versions : [];
  return { title: service ?? '', version, basePath: '', operations, references };
}
