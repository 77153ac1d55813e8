import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { compileDimensions } from '@/lib/policy/endpoint/claims';
import { keyShape, sampleQuestion } from '@/lib/policy/endpoint/key';
import { questionProblem } from '@/lib/policy/question-problem';
import { cellText, claims, policyDocument, requestPath } from '@/test/support/arbitraries';
import { editedPolicy } from '@/test/support/edits';
import { impactOf } from '.';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);

const knownKeys = ['/a/b/{id}@get', '/c/7@get'];

const row = fc.array(cellText(), { minLength: 6, maxLength: 6 }).map(([id, region, phone, a, b, c]) => {
  const buyer = [a, `{"phone":${a},"id":${b},"name":"x"}`, `[{"phone":${b},"id":${c}}]`][id.length % 3];
  return `{"id":${id},"region":${region},"phone":${phone},"buyer":${buyer},"note":"x"}`;
});

/** The verdict, the tools listed, whether a row comes back, and each plain value in it. */
function received({ allowed, visible = [], bodyText }) {
  const values = (value, at) =>
    typeof value !== 'object'
      ? [at]
      : Object.entries(value ?? {}).flatMap(([key, inner]) => values(inner, `${at}/${key}`));
  const rows = bodyText?.match(/\[\s*\{/) ? ['row'] : [];
  const body = bodyText === undefined ? [] : ['body', ...rows, ...values(JSON.parse(bodyText), '')];
  return [...(allowed ? ['allowed'] : []), ...visible, ...body];
}

function directionsOf(...outcomes) {
  const [was, now] = outcomes.map(received);
  const exceeds = (a, b) => a.some((part) => !b.includes(part));
  return [...(exceeds(now, was) ? ['widens'] : []), ...(exceeds(was, now) ? ['narrows'] : [])];
}

function* questionsFor(documents, paths, callers, rows) {
  const keys = new Set(documents.flatMap(({ endpoints }) => endpoints.map(({ key }) => key)));
  const asked = [...keys].flatMap((key) => [key.replaceAll(/\{\w+\}/g, '7'), key.replaceAll(/\{\w+\}/g, 'a')]);
  for (const key of new Set([...asked, ...paths.map((path) => `${path}@get`)])) {
    for (const [index, claims] of callers.entries()) {
      const tool = { name: 'tool', endpoint: key };
      const { request } = sampleQuestion(key, claims);
      if (index < 3) yield* [{ tool: { ...tool, claims } }, { tools: [tool], claims }];
      if (!request) continue;
      for (const [at, each] of rows.entries()) {
        const bodyText = at === 0 ? `{"data":[${each}]}` : `[${each}]`;
        yield { request, response: { status: at === 1 ? 201 : 200, bodyText } };
      }
    }
  }
}

/** The keys that decide a question, whatever is skipped. */
function keysOf(question, unskipped) {
  const asked = question.tools ? { tool: question.tools[0] } : question;
  return unskipped.flatMap((policy) => ask(policy, asked).endpoint ?? []).map(keyShape);
}

test('every answer that changes is covered by a line that admits its direction', () => {
  let changed = 0;
  const some = (item, count) => fc.array(item, { minLength: count, maxLength: count });
  fc.assert(
    fc.property(editedPolicy(), some(requestPath(), 4), some(claims(), 6), some(row, 4), (documents, ...parts) => {
      const lines = impactOf(...documents);
      const [before, after] = documents.map((document) => compileDocument(document));
      const unskipped = documents.map((document) =>
        compileDocument({ ...document, config: { ...document.config, enabled: true, skipPathPrefixes: [] } }),
      );
      for (const question of questionsFor(documents, ...parts)) {
        for (const direction of directionsOf(ask(before, question), ask(after, question))) {
          changed++;
          const keys = keysOf(question, unskipped);
          const { claims } = question.request ?? question.tool ?? question;
          const holds = ({ dimension, name }) =>
            documents.some(({ config }) =>
              compileDimensions(config.claimMappings)(dimension).namesHeld(claims).includes(name),
            );
          const covering = lines.filter(
            ({ effect, endpoint, holder, text }) =>
              (effect === direction || effect === 'changes') &&
              (endpoint
                ? keys.includes(keyShape(endpoint))
                : keys.length < 2 || /^(The tool list|Access|A tool)/.test(text)) &&
              (!holder || holds(holder)),
          );
          if (covering.length === 0) expect.fail(JSON.stringify({ direction, question, lines }));
        }
      }
    }),
    { numRuns },
  );
  expect(changed).toBeGreaterThan(numRuns);
});

test('every example is a question that the two policies answer differently', () => {
  let shown = 0;
  fc.assert(
    fc.property(editedPolicy(), (documents) => {
      const [before, after] = documents.map((document) => compileDocument(document));
      for (const { example, uncertain, text } of JSON.parse(JSON.stringify(impactOf(...documents, { knownKeys })))) {
        expect(text.includes('may change')).toBe(!!uncertain);
        if (!example) continue;
        shown++;
        const answer = (policy) => {
          const { allowed, body, bodyText, result, visible } = ask(policy, example);
          return { allowed, body, bodyText, result, visible };
        };
        expect(questionProblem(example)).toBeUndefined();
        expect(answer(after)).not.toEqual(answer(before));
      }
    }),
    { numRuns },
  );
  expect(shown).toBeGreaterThan(numRuns / 4);
});

test('reordering a policy and renaming its rules changes nothing', () => {
  const renamed = (ids) => ids.map((id) => `${id}-2`);
  const reversed = (key) => (entry) =>
    Array.isArray(entry[key]) ? { ...entry, [key]: entry[key].toReversed() } : entry;
  const reordered = (entry) => ({
    ...entry,
    requestRules: renamed(entry.requestRules).reverse(),
    responseRules: renamed(entry.responseRules),
    grants: Object.fromEntries(Object.entries(entry.grants).map(([key, grant]) => [key, reversed('names')(grant)])),
    rows: entry.rows?.map(reversed('conditions')).reverse(),
    columns: entry.columns.map(reversed('columns')).reverse(),
  });
  fc.assert(
    fc.property(policyDocument(), (document) => {
      const other = {
        config: reversed('skipPathPrefixes')(document.config),
        rules: document.rules.map((rule) => ({ ...rule, ruleId: `${rule.ruleId}-2`, ruleName: 'Other' })).reverse(),
        endpoints: document.endpoints.map(reordered).reverse(),
      };
      expect(impactOf(document, other)).toEqual([]);
    }),
    { numRuns },
  );
});
