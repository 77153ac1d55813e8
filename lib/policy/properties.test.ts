import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainFilter, plainParse } from '@/test/models/plain-filter';
import {
  bodyText,
  cellText,
  claims,
  documentWithRequest,
  endpointEntry,
  policyDocument,
  rowCondition,
} from '@/test/support/arbitraries';
import { ordersPolicy, ordersRequest, refusals, where } from '@/test/support/policies';
import { ask, questionProblem } from './ask';
import { compileDocument, compiledOnce, compilePolicy } from './compile';
import { defaultConfig } from './document/defaults';
import { readDocument } from './document/read';
import { standardRules } from './document/standard-rules';
import { writeDocument } from './document/write';
import { parseJson } from './json/parse';
import { parsePointer } from './json/pointer';

const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });

test('a trace never changes the answer, and nor does writing the policy out or compiling it lazily', () => {
  holds(200, documentWithRequest(), bodyText(), ({ document, request }, bodyText) => {
    const question = { request, response: { status: 200, bodyText } };
    const outcome = ask(compileDocument(document), question);
    const { trace: _, ...traced } = ask(compilePolicy(writeDocument(document)), question, { trace: true });
    expect(traced).toEqual(outcome);
    expect(ask(compiledOnce(document), question)).toEqual(outcome);
  });
});

test('reading a written document gives the same document', () => {
  holds(300, policyDocument(), (document) => {
    expect(readDocument(writeDocument(document))).toEqual({ document, findings: [] });
  });
});

test('any name, column and value is read back as it was written', () => {
  const awkward = fc.string({
    unit: fc.constantFrom(...'a7 ,[]"\'!@~/\n', '^=^', '__proto__'),
    minLength: 1,
    maxLength: 5,
  });
  const form = fc.constantFrom('text', 'list');
  holds(
    1000,
    fc.array(awkward, { minLength: 1, maxLength: 3 }),
    form,
    fc.constantFrom('keep', 'remove'),
    (names, form, mode) => {
      const holder = { dimension: names[0], name: names.at(-1) };
      const entry = {
        key: '/a@get',
        requestRules: names,
        responseRules: [],
        grants: { role: { names, form }, attribute: { names, form } },
        rows: [
          {
            ...holder,
            conditions: [
              { column: names[0], operator: 'in', value: names },
              { column: 'a', operator: '=', value: names[0] },
            ],
          },
        ],
        columns: [{ ...holder, mode, columns: names }],
      };
      const document = { config: defaultConfig(), rules: [], endpoints: [entry] };
      expect(readDocument(writeDocument(document)).document).toEqual(document);
    },
  );
});

/** A policy in which the caller holds every one of an entry's filters. */
const filtering = () =>
  fc.tuple(endpointEntry(fc.constant('/a@get')), claims()).map(([{ rows = [], columns, rowsAt }, token]) => {
    const held = (entries) => entries.map((entry, index) => ({ ...entry, dimension: 'role', name: `r${index}` }));
    const entry = {
      key: '/a@get',
      requestRules: [],
      responseRules: [standardRules.rows.ruleId, standardRules.columns.ruleId],
      grants: {},
      rows: held(rows),
      columns: held(columns),
      rowsAt,
    };
    const config = { ...defaultConfig(), defaultDeny: false, defaultInclude: true };
    const policy = compileDocument({ config, rules: Object.values(standardRules), endpoints: [entry] });
    return { entry, policy, request: { method: 'GET', path: '/a', claims: { ...token, role: 'r0 r1 r2' } } };
  });

test('the filter agrees with a plain parse-and-filter one, and leaves no repeated key', () => {
  holds(300, filtering(), fc.array(bodyText(), { minLength: 4, maxLength: 4 }), ({ entry, policy, request }, texts) => {
    const conditions = entry.rows.flatMap(({ conditions }) => (conditions === 'all' ? [] : conditions));
    for (const text of texts) {
      const expected = plainFilter(plainParse(text), entry.rowsAt, {
        conditions,
        lists: entry.columns,
        claims: request.claims,
      });
      const { bodyText } = policy.filterResponse(request, { status: 200, bodyText: text });
      expect(bodyText && plainParse(bodyText)).toEqual(expected);
      if (bodyText) parseJson(bodyText, { repeatedKeys: 'refuse' });
    }
  });
});

test('each row operator agrees with the plain filter, on rows that have the column', () => {
  let partlyKept = 0;
  const cells = fc.array(fc.tuple(cellText(), cellText()), { minLength: 8 });
  holds(300, rowCondition(fc.constantFrom('id', '/buyer/id')), claims(), cells, (condition, token, pairs) => {
    const { column, operator, value } = condition;
    const request = ordersRequest({ ...token, role: 'clerk' });
    const policy = ordersPolicy({ row: { role: { clerk: where(column, operator, value) } } });
    const text = `[${pairs.map(([a, b]) => `{"id":${a},"buyer":[{"id":${a}},{"id":${b}}],"\\u0069d":${b}}`)}]`;
    const kept = plainParse(policy.filterResponse(request, { status: 200, bodyText: text }).bodyText);
    expect(kept).toEqual(
      plainFilter(plainParse(text), undefined, { conditions: [condition], lists: [], claims: token }),
    );
    if (kept.length > 0 && kept.length < pairs.length) partlyKept++;
  });
  // Agreeing only on empty lists would prove little.
  expect(partlyKept).toBeGreaterThan(60);
});

test('filtering only removes, and the trace points at exactly what it removed', () => {
  holds(300, filtering(), bodyText(), ({ policy, request }, text) => {
    const { bodyText, trace } = policy.explainRequest(request, { status: 200, bodyText: text });
    fc.pre(bodyText !== undefined);
    let at = 0;
    for (const character of bodyText) {
      at = text.indexOf(character, at) + 1;
      expect(at).toBeGreaterThan(0);
    }

    const drops = new Map(
      trace.filter((step) => 'pointer' in step).map((step) => [parsePointer(step.pointer).join('\n'), step.step]),
    );
    const without = (value, path, inList) => {
      const drop = drops.get(path.join('\n'));
      if (drop) return drop === 'drop-row' && !inList ? new Map() : undefined;
      if (!(value instanceof Map) && !Array.isArray(value)) return value;
      const kept = [...value.entries()]
        .map(([key, item]) => [key, without(item, [...path, key], Array.isArray(value))])
        .filter(([, item]) => item !== undefined);
      return value instanceof Map ? new Map(kept) : kept.map(([, item]) => item);
    };
    expect(plainParse(bodyText)).toEqual(without(plainParse(text), [], false));
  });
});

/** Puts a value in place of the nth value inside another. */
function damage(root, nth, junk) {
  const slots = [];
  const collect = (value) => {
    for (const key of value && typeof value === 'object' ? Object.keys(value) : []) {
      slots.push([value, key]);
      collect(value[key]);
    }
  };
  collect(root);
  const [owner, key] = slots[nth % slots.length];
  Object.defineProperty(owner, key, { value: junk, enumerable: true });
  return root;
}

const junk = fc.anything({ withBigInt: true, withMap: true, withDate: true, withNullPrototype: true });

test('a damaged policy compiles or gets findings, and throws nothing else', () => {
  holds(300, policyDocument(), fc.nat(), junk, (document, nth, value) => {
    for (const finding of refusals(damage(writeDocument(document), nth, value))) expect(finding.advice).not.toBe('');
  });
});

test('a damaged question is answered or gets a problem, and throws nothing', () => {
  holds(200, documentWithRequest(), fc.nat(), fc.jsonValue(), ({ document, request }, nth, value) => {
    const question = damage(structuredClone({ request, response: { status: 200, body: [{ id: 1 }] } }), nth, value);
    const answer = questionProblem(question) ?? ask(compileDocument(document), question, { trace: true }).reason;
    expect(answer).toMatch(/\w/);
  });
});
