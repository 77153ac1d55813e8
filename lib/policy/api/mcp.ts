import type { ExtensionReader } from './extensions/read';
import { isPastLimit, type Listing, type PlacedOperation, summaryOf } from './operations';
import { createReferences } from './references';
import type { SchemaReader } from './schema/read';
import { child, isAbsent, itemsOf, type Place, reportMalformed, type Source } from './source';

const resultOf = (root: Place) => (isAbsent(child(root, 'result')) ? root : child(root, 'result'));

/** The tools of a `tools/list` result, which may be bare, in a JSON-RPC envelope, or only the list. */
export const toolsOf = (root: Place) => (Array.isArray(root.value) ? root : child(resultOf(root), 'tools'));

export function readMcp(source: Source, schemas: SchemaReader, extensions: ExtensionReader): Listing {
  // Each schema is a document of its own, so `#/$defs/order` starts from it and not from the file.
  function shapeOf(schema: Place) {
    if (isAbsent(schema)) return undefined;
    const references = createReferences(source, schema);
    return schemas.share(schemas.read(schema, references));
  }

  const operations: PlacedOperation[] = [];
  for (const place of itemsOf(toolsOf(source.root))) {
    if (isPastLimit(source, operations.length + 1, place)) break;
    const name = source.text(child(place, 'name'));
    // In a key, braces make a parameter, which would match other tools.
    if (!name || /[{}]/.test(name)) {
      const message = name ? `The tool's name "${name}" holds a brace.` : 'This tool has no name.';
      reportMalformed(source, place, message, 'Give it a name of letters, digits, "_", "-" and ".".');
      continue;
    }
    const operation = {
      key: `${name}@call`,
      summary: summaryOf(
        child(place, 'title'),
        child(child(place, 'annotations'), 'title'),
        child(place, 'description'),
      ),
      operationId: name,
      tags: [],
      deprecated: false,
      request: shapeOf(child(place, 'inputSchema')),
      response: shapeOf(child(place, 'outputSchema')),
      entry: extensions.read(place),
    };
    operations.push({ operation, place });
  }

  const cursor = child(resultOf(source.root), 'nextCursor');
  if (cursor.value) {
    source.report(cursor, {
      severity: 'warning',
      code: 'partial-tool-list',
      message: 'This is one page of a longer list of tools.',
      advice: 'Fetch the other pages and put all the tools in one list. Tools that are left out get no endpoint.',
    });
  }
  return { title: '', version: '', basePath: '', operations };
}
