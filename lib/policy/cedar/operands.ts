import { parseMoment } from '@/lib/policy/resource/clock';
import { constantOf } from '@/lib/policy/resource/evaluate';
import { isScalar } from '@/lib/policy/resource/operators';
import type { Properties } from '@/lib/policy/resource/scope';
import type { Term } from '@/lib/policy/resource/syntax';
import { isViewed, type View } from './attributes';
import { allOf, type Expression } from './logic';
import { isIdentifier, isWhole, literal, quote, setText } from './names';

/** What a condition knows of the policy that it stands in. */
export interface Surroundings {
  properties: Properties;
  timezone: string;
}

/** A value of a known type. `text` may be evaluated only where `guard` holds. */
export interface Operand {
  guard: Expression;
  text: string;
}

const holders: Record<string, string> = {
  subject: 'principal',
  resource: 'resource',
  action: 'action',
  context: 'context',
};

export const holderOf = (variable: string) => holders[variable];

export const hasText = (record: string, key: string) => `${record} has ${isIdentifier(key) ? key : quote(key)}`;

function member(holder: string, record: string, key: string): Operand {
  return isIdentifier(key)
    ? { guard: allOf(`${holder} has ${record}.${key}`), text: `${holder}.${record}.${key}` }
    : {
        guard: allOf(`${holder} has ${record}`, hasText(`${holder}.${record}`, key)),
        text: `${holder}.${record}[${quote(key)}]`,
      };
}

export const isRead = (term: Term, variable: string, field: string) =>
  term.kind === 'read' && term.variable === variable && term.fields.length === 1 && term.fields[0] === field;

const isHeld = (value: unknown): value is string | number | boolean =>
  isScalar(value) && (typeof value !== 'string' || isWhole(value));

function constantText(value: unknown, view: View): string | undefined {
  if (view === '_set') return Array.isArray(value) && value.every(isHeld) ? setText(value.map(literal)) : undefined;
  if (view === '_time') {
    const at = parseMoment(value);
    const text = at === undefined ? '' : new Date(at).toISOString();
    return /^\d{4}-/.test(text) ? `datetime("${text}")` : undefined;
  }
  const fits = view === '_scalar' || (view === '_long' && Number.isSafeInteger(value));
  return fits && isHeld(value) ? literal(value) : undefined;
}

/** A constant or a property as a value of one type, or `undefined` if Cedar has no such reading of the term. */
export function operandOf(term: Term, view: View, { properties, timezone }: Surroundings): Operand | undefined {
  const constant = constantOf(term, properties);
  if (constant !== undefined) {
    const text = constantText(constant, view);
    return text === undefined ? undefined : { guard: true, text };
  }
  if (term.kind !== 'read' || term.fields.length === 0 || !isViewed(term.fields)) return undefined;
  const field = ['hour', 'minute', 'weekday'].find((name) => isRead(term, 'context', name));
  if (field && timezone) {
    const { guard, text } = member('context', '_clocks', timezone);
    return view === '_long' || view === '_scalar' ? { guard, text: `${text}.${field}` } : undefined;
  }
  const holder = holderOf(term.variable);
  return holder === undefined ? undefined : member(holder, view, term.fields.join('.'));
}
