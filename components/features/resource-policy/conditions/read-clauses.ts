import { stringifyJson } from '@/lib/policy/json/stringify';
import { conditionVariables } from '@/lib/policy/resource/condition';
import { parseCondition, type Term } from '@/lib/policy/resource/syntax';
import { type Clause, HOUR, type Operand, type Operator, pathTo } from './clause';

function pathOf(term: Term, kind: 'read' | 'has' = 'read'): string | undefined {
  if (term.kind !== kind || term.fields.length === 0 || !conditionVariables.includes(term.variable)) return undefined;
  return term.fields.reduce(pathTo, term.variable);
}

const scalarOf = (term: Term) => (term.kind === 'value' ? (term.value ?? undefined) : undefined);

function operandOf(term: Term): Operand | undefined {
  const property = pathOf(term);
  if (property) return { property };
  const value = term.kind === 'list' ? term.items.map(scalarOf) : scalarOf(term);
  return [value].flat().includes(undefined) ? undefined : { json: stringifyJson(value) };
}

const unused = { json: '""' };
const clause = (property: string | undefined, operator: Operator | undefined, value: Operand | undefined) =>
  property && operator && value ? { property, operator, value } : undefined;

const opposites: Partial<Record<Operator, Operator>> = {
  in: 'not-in',
  contains: 'lacks',
  present: 'absent',
  true: 'false',
  between: 'outside',
};

/** The first hour on the far side of a comparison: `hour > 17` begins at 18, and `hour <= 17` ends there. */
function boundOf(side: '<' | '>', { property, operator, value }: Partial<Clause> = {}): number | undefined {
  if (property !== HOUR || !operator?.startsWith(side) || !/^\d+$/.test(value?.json ?? '')) return undefined;
  const bound = Number(value?.json) + Number(operator === '>' || operator === '<=');
  return bound <= 24 ? bound : undefined;
}

const windowOf = (operator: Operator, from?: number, to?: number) =>
  from !== undefined && to !== undefined && from < to ? clause(HOUR, operator, { json: `[${from},${to}]` }) : undefined;

function clauseOf(term: Term): Clause | undefined {
  switch (term.kind) {
    case 'compare': {
      const { operator, left, right } = term;
      // CEL's `contains` looks within a text, and the builder's within a list.
      if (operator === 'contains') return undefined;
      const direct = clause(pathOf(left), operator, operandOf(right));
      return direct ?? (operator === 'in' ? clause(pathOf(right), 'contains', operandOf(left)) : undefined);
    }
    case 'and': {
      const [from, to] = term.operands.length === 2 ? term.operands.map(clauseOf) : [];
      return windowOf('between', boundOf('>', from), boundOf('<', to));
    }
    case 'not': {
      const inner = clauseOf(term.operand);
      return inner && clause(inner.property, opposites[inner.operator], inner.value);
    }
    case 'has':
      return clause(pathOf(term, 'has'), 'present', unused);
    default:
      return clause(pathOf(term), 'true', unused);
  }
}

/** A condition as rows of the builder, or `undefined` if they could not say all of it. */
export function readClauses(text: string): Clause[] | undefined {
  const hasComment = text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, '').includes('//');
  const root = hasComment ? undefined : parseCondition(text);
  if (!root) return undefined;
  const clauses: Clause[] = [];
  for (const next of (root.kind === 'or' ? root.operands : [root]).map(clauseOf)) {
    if (!next) return undefined;
    const last = clauses.at(-1);
    const outside =
      windowOf('outside', boundOf('<', last), boundOf('>', next)) ??
      windowOf('outside', boundOf('<', next), boundOf('>', last));
    if (outside) clauses.pop();
    clauses.push(outside ?? next);
  }
  return clauses;
}
