import { nearest, type SourcePath } from '@/lib/policy/findings';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';
import { notes } from './notes';
import { type Place, quote, refuse, type TextAt } from './report';

/** A scalar as Java reads it into a string: `007` stays `007`. */
export function typedText(value: unknown, path: SourcePath, textAt?: TextAt): string | undefined {
  const text = scalarText(value);
  return text === undefined || typeof value === 'string' ? text : (textAt?.(path) ?? text);
}

export type Fields = ReturnType<typeof fieldsOf>;

/** Reads a map's fields, refusing any of the wrong type. A null field is absent. */
export function fieldsOf(record: unknown, path: SourcePath, textAt?: TextAt) {
  if (!isRecord(record)) refuse('has something other than a map where one is needed.', 'Check its indentation.');
  const get = (name: string) => own(record, name) ?? undefined;

  /** The text of a field that has these spellings. */
  function text(...names: string[]) {
    const [name, second] = names.filter((spelling) => get(spelling) !== undefined);
    if (name === undefined) return undefined;
    if (second !== undefined) refuse(`has both ${name} and ${second}.`, 'Keep one of them.');
    const found = typedText(get(name), [...path, name], textAt);
    return found ?? refuse(`has a ${name} that is not text.`, 'Write it as one value, in quotes if need be.');
  }

  function flag(name: string) {
    const written = text(name)?.toLowerCase();
    if (written === undefined) return undefined;
    if (written !== 'true' && written !== 'false') refuse(`has ${name}: ${quote(written)}.`, 'Write true or false.');
    return written === 'true';
  }

  function list(name: string): unknown[] {
    const items = get(name) ?? [];
    return Array.isArray(items) ? items : refuse(`has ${name} that are not a list.`, 'Start each item with "- ".');
  }

  /** A slip in the name of a field that decides could drop a condition, so it is refused. */
  function checkNames(place: Place, deciding: string[], others: string[]) {
    for (const name of Object.keys(record ?? {})) {
      if (deciding.includes(name) || others.includes(name)) continue;
      const meant = nearest(name, deciding);
      if (meant) refuse(`has the unknown field ${quote(name)}.`, `Did you mean "${meant}"?`);
      place.note(notes.unknownField(name));
    }
  }

  return { get, text, flag, list, checkNames };
}
