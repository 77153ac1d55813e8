import { own } from '@/lib/policy/json/values';
import type { Admitted } from '@/lib/policy/resource/admit';
import type { CompiledPolicy } from '@/lib/policy/resource/catalog';
import { compileTerm, testsAddress } from '@/lib/policy/resource/evaluate';
import { Fault } from '@/lib/policy/resource/operators';
import { listProperties, type Setting } from '@/lib/policy/resource/scope';
import { type Compare, referencesOf, type Term } from '@/lib/policy/resource/syntax';
import { bothProperties, propertyFirst, propertyLast } from './atoms';
import {
  absent,
  allOf,
  among,
  anyOf,
  everySplit,
  flipped,
  NEVER,
  oneOf,
  outside,
  present,
  type Split,
  splitOf,
} from './where';

/** The property that a term reads, if that is all it does. */
function propertyIn(term: Term): string | undefined {
  const isDirect = term.kind === 'read' && term.variable === 'resource' && term.fields.length === 1;
  return isDirect && isOpen(term) ? term.fields[0] : undefined;
}

/** Whether a term's value differs from one resource of the type to the next. */
const isOpen = (term: Term) =>
  referencesOf(term).some(({ variable, fields }) => variable === 'resource' && fields[0] !== 'type');

interface Asked {
  check: Admitted;
  setting: Setting;
}

/** Where the row lacks a property, the directory's value or the empty list decides, as it does in a check. */
function withFallbacks(split: Split, term: Term, property: string, { check, setting }: Asked): Split {
  const evaluate = compileTerm(term, setting);
  const bare = evaluate(check);
  const listed = [...(check.plan.directory ?? [])].flatMap(([id, properties]) => {
    if ((own(properties, property) ?? null) === null) return [];
    return [{ id, result: evaluate({ ...check, resource: { ...check.resource, listed: properties } }) }];
  });
  const whenAbsent = (wanted: boolean) => {
    const unusual = listed.flatMap(({ id, result }) => ((result === wanted) === (bare === wanted) ? [] : [id]));
    return allOf([absent(property), (bare === wanted ? outside : among)('id', unusual)]);
  };
  return { yes: anyOf([split.yes, whenAbsent(true)]), no: anyOf([split.no, whenAbsent(false)]) };
}

function splitComparison(term: Compare, asked: Asked): Split | string {
  const { operator, left, right } = term;
  const [first, last] = [propertyIn(left), propertyIn(right)];
  if (first !== undefined && last !== undefined) {
    const entries = [...(asked.check.plan.directory?.values() ?? [])];
    const hasFallback = (name: string) =>
      listProperties.resource.includes(name) || entries.some((entry) => own(entry, name) !== undefined);
    if ([first, last].some(hasFallback)) return 'it compares two properties, one of which a row may leave to a default';
    return bothProperties(first, operator, last);
  }
  const property = first ?? last;
  const other = first === undefined ? left : right;
  if (property === undefined || isOpen(other)) return 'it does more with a property than compare it';
  const known = compileTerm(other, asked.setting)(asked.check);
  if (known instanceof Fault) return splitOf(known);
  if (operator === 'in' && testsAddress(term, asked.setting.properties)) {
    return 'a query cannot look for an address in a range';
  }
  const split =
    first === undefined ? propertyLast(known, operator, property) : propertyFirst(property, operator, known);
  return typeof split === 'string' ? split : withFallbacks(split, term, property, asked);
}

function splitAtom(term: Term, asked: Asked): Split | string {
  if (term.kind === 'compare') return splitComparison(term, asked);
  const property = propertyIn(term.kind === 'has' ? { ...term, kind: 'read' } : term);
  if (property === undefined) return 'it does more with a property than compare it';
  const split =
    term.kind === 'has'
      ? { yes: present(property), no: NEVER }
      : { yes: oneOf(property, [true]), no: oneOf(property, [false]) };
  return withFallbacks(split, term, property, asked);
}

function untranslated(policy: string, condition: string, reason: string): Split {
  const where = { op: 'untranslated', policy, condition, reason } as const;
  return { yes: where, no: where };
}

/** What is left of a policy once all but the resource is known. `check` has a resource with a type and nothing else. */
export function splitPolicy(policy: CompiledPolicy, check: Admitted): Split {
  const { setting, conditions, source } = policy;

  function split(term: Term, condition: string): Split {
    if (!isOpen(term)) return splitOf(compileTerm(term, setting)(check));
    if (term.kind === 'not') return flipped(split(term.operand, condition));
    if (term.kind === 'and') return everySplit(term.operands.map((operand) => split(operand, condition)));
    if (term.kind === 'or') return flipped(everySplit(term.operands.map((each) => flipped(split(each, condition)))));
    const atom = splitAtom(term, { check, setting });
    return typeof atom === 'string' ? untranslated(source.name, condition, atom) : atom;
  }

  const splits = conditions.map(({ term, text }) => split(term, text));
  if (source.engine) {
    const key = source.engine.kind === 'cedar' ? 'cedar' : 'engine';
    splits.push(untranslated(source.name, key, 'another engine decides it, one resource at a time'));
  }
  return everySplit(splits);
}
