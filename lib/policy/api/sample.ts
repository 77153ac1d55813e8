import type { RowCondition } from '@/lib/policy/document/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Claims } from '@/lib/policy/question';
import { isArrayShape, plainName } from './envelope';
import { findRows } from './find-rows';
import { layoutOf } from './layout';
import { resolveShape } from './resolve-shape';
import { steerRows } from './sample/steer';
import { cellsOf, examplesFor, makeValue, membersOf } from './sample/values';
import type { Shape } from './types';

interface SampleOptions {
  rows?: number;
  /** Some rows meet these and some do not. A lone object meets them. */
  conditions?: RowCondition[];
  /** The caller's claims, for conditions such as `owner = @user_id`. Without the claim, such a condition is passed over. */
  claims?: Claims;
  rowsAt?: string;
}

const MAX_ROWS = 100;

const anyRow: Shape = {
  properties: [
    { name: 'id', shape: { type: 'integer' } },
    { name: 'name', shape: { type: 'string' } },
  ],
};

const isBlank = (shape: Shape, examples: unknown[]) =>
  !shape.type && !shape.properties && !shape.items && !shape.choices && examples.length === 0;

/** What a key beside the rows says of a first and only page that went well. */
function remark(name: string, { type }: Shape, rowCount: number): unknown {
  const word = plainName(name);
  if (type === 'integer' || type === 'number') {
    if (/page(s|count|num|number)?$/.test(word) && !word.includes('per')) return 1;
    if (/total|count|size|limit|perpage/.test(word)) return rowCount;
    return /offset|start|skip/.test(word) ? 0 : undefined;
  }
  if (type === 'boolean' && /^has|^incomplete|error|^empty/.test(word)) return false;
  return type === 'array' && /^(errors|warnings)$/.test(word) ? [] : undefined;
}

/** A believable value of a shape, as indented JSON. The same arguments always give the same text. */
export function sampleText(shape: Shape | undefined, shapes: readonly Shape[], options: SampleOptions = {}): string {
  const { rows: wanted = 5, conditions = [], claims = {}, rowsAt } = options;
  const { path, enclosing, holder } = findRows(shape, shapes, rowsAt);
  const layout = layoutOf(shape, shapes, rowsAt);
  const count = Math.max(0, Math.min(MAX_ROWS, wanted));

  function makeRows(inherited: unknown[]): unknown {
    const name = path.at(-1) ?? 'value';
    const examples = examplesFor(holder, inherited).filter((example) => example !== undefined);
    const isList = isArrayShape(holder) || isBlank(holder, examples) || examples.some(Array.isArray);
    const rowShape = isList ? resolveShape(holder.items, shapes) : holder;
    const rowExamples = examplesFor(rowShape, isList ? examples.flat() : examples);
    const row =
      isBlank(rowShape, rowExamples) ||
      (isList && rowShape.type === 'object' && !rowShape.properties && rowExamples.length === 0)
        ? anyRow
        : rowShape;
    const made = Array.from({ length: isList ? count : 1 }, (_, index) =>
      makeValue(row, shapes, name, index, rowExamples),
    );
    const rows = steerRows(made, layout, conditions, claims);
    return isList ? rows : rows[0];
  }

  function wrap(depth: number, inherited: unknown[]): unknown {
    const [envelope, rowsKey] = [enclosing[depth], path[depth]];
    if (!envelope || rowsKey === undefined) return makeRows(inherited);
    const examples = examplesFor(envelope, inherited);
    const members = new Map(membersOf(envelope, examples));
    members.set(rowsKey, {});
    const valueFor = (key: string, member: Shape) => {
      const cells = cellsOf(examples, key);
      if (key === rowsKey) return wrap(depth + 1, cells);
      return remark(key, resolveShape(member, shapes), count) ?? makeValue(member, shapes, key, 0, cells, members.size);
    };
    return Object.fromEntries([...members].map(([key, member]) => [key, valueFor(key, member)]));
  }

  return stringifyJson(wrap(0, []), 2);
}
