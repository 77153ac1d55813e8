import { resolveShape } from './resolve-shape';
import type { Shape } from './types';

const MAX_DEPTH = 3;

// Names are compared in lower case, without punctuation: `total_count`, `totalCount` and `@odata.count` all tell.
export const plainName = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

const WRAPPER =
  /^(data|items|results?|records|rows|content|values?|entries|list|hits|elements|edges|nodes|payload|response|body|objects|resources|documents|embedded|d)$/;
const PAGING =
  /^((total|num|numberof|max)(count|items|results|records|rows|elements|entries|hits|pages|size|found)|(current|per|total|last|first|islast)?page(s|size|number|num|no|index|count|info|token|able)?|pag(ing|ination)|(next|prev|previous)(page)?(token|cursor|link|url|offset|marker)?|continuation(token)?|cursor|offset|limit|start(at|index)|has(more|next|previous)(page)?|incompleteresults|odata.*)$/;
const REMARK =
  /^(ok|success|succeeded|status(code)?|code|message|msg|errors?|err(or)?(code|msg|message)|warnings|meta(data)?|links|self|href|url|total|count|size|number|start|skip|first|last|empty|sort|query|object|kind|etag|apiversion|jsonrpc|schema|timestamp|took|timedout|shards|maxscore|(request|trace|correlation)id|included|facets|aggregations)$/;

const isRemark = (name: string) => REMARK.test(plainName(name)) || PAGING.test(plainName(name));

/** Those of an object's keys that speak of a thing (`id`, `name`), and not of the answer (`ok`, `total`, `nextPage`). */
export function keysOfThing(keys: readonly string[]): string[] {
  const names = new Set(keys.map(plainName));
  const countsAnother = (name: string) => /^total|count$/.test(name) && names.has(name.replace(/^total|count$/, ''));
  return keys.filter((key) => !isRemark(key) && !countsAnother(plainName(key)));
}

export const isObjectShape = (shape: Shape) => shape.type === 'object' || (!shape.type && !!shape.properties);
export const isArrayShape = (shape: Shape) => shape.type === 'array' || (!shape.type && !!shape.items);

/** True of a row that is an object, or that the schema does not describe. */
export const mayBeRow = (shape: Shape) => shape.type === 'object' || !(shape.type || shape.items);

/**
 * The keys that lead to the rows of an envelope. An object is an envelope when the rest of it speaks of the answer
 * (`ok`, `total`, `nextPage`) and not of a thing (`id`, `name`): an order with a list of lines is not one.
 */
export function findEnvelope(object: Shape, shapes: readonly Shape[], depth = 1): string[] | undefined {
  const properties = object.properties ?? [];
  const ofThing = new Set(keysOfThing(properties.map(({ name }) => name)));
  const others = properties.filter(({ name }) => ofThing.has(name));
  const isPaged = properties.some(({ name }) => PAGING.test(plainName(name)));
  const isList = (shape: Shape) => isArrayShape(shape) && mayBeRow(resolveShape(shape.items, shapes));
  const lists = others.filter(({ shape }) => isList(resolveShape(shape, shapes)));
  const wrappers = others.filter(({ name }) => WRAPPER.test(plainName(name)));
  const hasIdentity = others.some(({ name }) => /^(id|uuid|name|title)$/.test(plainName(name)));

  const [only] = others.length === 1 ? others : wrappers.length === 1 ? wrappers : lists.length === 1 ? lists : [];
  if (!only) return undefined;
  const isWrapper = wrappers.includes(only);
  const mostlyRemarks = others.length - 1 <= properties.length - others.length;
  if (others.length > 1 && (hasIdentity || !(isWrapper ? isPaged || mostlyRemarks : isPaged && mostlyRemarks)))
    return undefined;
  if (lists.includes(only)) return [only.name];

  const inner = resolveShape(only.shape, shapes);
  if (!isWrapper || !isObjectShape(inner)) return undefined;
  const rest = depth < MAX_DEPTH ? findEnvelope(inner, shapes, depth + 1) : undefined;
  return [only.name, ...(rest ?? [])];
}
