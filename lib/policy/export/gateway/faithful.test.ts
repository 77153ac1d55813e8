import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDocument } from '@/lib/policy/document/read';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { sampleQuestion } from '@/lib/policy/endpoint/key';
import { cleanPath } from '@/lib/policy/endpoint/path';
import { fillPlaceholders } from '@/lib/policy/formats/placeholders';
import { claims, policyDocument, requestPath } from '@/test/support/arbitraries';
import { cases, questionOf, sourceOf } from '@/test/support/cases';
import { expectExamplesToDiffer, expectFaithful, exportedTo, received } from '@/test/support/exported';

// The questions here leave out what docs/exporting.md lists as differences that no file can remove.

function hasPlainPath({ request }) {
  if (!request) return true;
  const namesTwoOperations = request.body?.host && request.body.method;
  const isHalfAnOperation = request.body?.host && !request.body.action;
  return cleanPath(request.path) === request.path && !namesTwoOperations && !isHalfAnOperation;
}

const claimsOf = (question) => Object.entries((question.request ?? question.tool ?? question).claims ?? {});
const isRespelled = ([name, claim]) =>
  Array.isArray(claim) && claim.some((item) => item === '' || (name === 'role' && item.includes(' ')));

function isJavaClaim([name, claim]) {
  if (/^(roles|scp|sub|user_id|cid)$/.test(name)) return false;
  if (name === 'att') return typeof claim === 'string' && !/^[\w ]* [\w ]*$/.test(claim);
  return !/^(role|grp)$/.test(name) || (typeof claim === 'string' && !/[,"]/.test(claim));
}

function isRows({ status, ...content }) {
  const { data } = received(content);
  return status === 200 && Array.isArray(data) && data.every((row) => row?.constructor === Object);
}

const meetsRounding = ({ response }, { codes }) =>
  response && (codes.includes('export-rounded-number') || /\.\d{17}/.test(response.bodyText));

const suits = {
  'light-fabric': ({ response, result }) => typeof response?.body !== 'string' && !(result?.content?.length > 1),
  'light-4j': (question) =>
    question.request && claimsOf(question).every(isJavaClaim) && (!question.response || isRows(question.response)),
};

const isComparable = (target, question, exported) =>
  hasPlainPath(question) &&
  !claimsOf(question).some(isRespelled) &&
  !meetsRounding(question, exported) &&
  suits[target](question);

const loadable = cases
  .filter((testCase) => !testCase.expect.loadError && !testCase.orLoadError)
  .map((testCase) => ({ ...testCase, document: readDocument(fillPlaceholders(sourceOf(testCase)).source).document }));

/** A specification that has the requested operation, where no template of the policy stands for it. */
function knownKeysFor(document, questions) {
  const coverage = createCoverage({ ...document, config: { ...document.config, skipPathPrefixes: [] } });
  const keyOf = ({ path, method, body }) =>
    body?.host ? [body.host, body.service, body.action, body.version].join('/') : `${path}@${method.toLowerCase()}`;
  const keys = questions.flatMap(({ request }) => (request ? [keyOf(request)] : []));
  return [...document.endpoints.map(({ key }) => key), ...keys.filter((key) => coverage(key).how !== 'template')];
}

const cell = fc.constantFrom(0, 1, 2, -3, 1.5, 100, 'north', 'New York', 'a,b', '1', '', true, null);
const person = fc.record({ id: cell, phone: cell }, { requiredKeys: [], noNullPrototype: true });
const row = fc.record(
  {
    always: fc.nat(99),
    id: cell,
    region: cell,
    phone: cell,
    buyer: fc.oneof(cell, person),
    é: cell,
    'a/b': cell,
    '!x': cell,
  },
  { requiredKeys: ['always'], noNullPrototype: true },
);
const rows = fc.array(row, { minLength: 1, maxLength: 4 });
const body = fc.oneof(
  { arbitrary: rows, weight: 4 },
  {
    arbitrary: fc.oneof(
      row,
      rows.map((items) => ({ items })),
      rows.map((data) => ({ always: 1, data })),
    ),
    weight: 1,
  },
);
const javaClaims = claims().map(({ role, grp = [], sub, att, ...rest }) => ({
  ...rest,
  role: [role].flat().join(' '),
  grp: grp.join(' '),
  ...(sub && { uid: sub }),
  ...(typeof att === 'string' && { att }),
}));

function questionsFor(target, document, asks) {
  return asks.map(([index, stray, caller, content]) => {
    const key = document.endpoints[index]?.key ?? `${stray}@get`;
    const question = sampleQuestion(key, caller);
    // light-4j cannot fail a bare array that comes where rowsAt promised an envelope.
    const mayBeStray =
      Array.isArray(content) && target === 'light-4j' && document.endpoints.some((entry) => entry.rowsAt);
    if (question.request) return mayBeStray ? question : { ...question, response: { status: 200, body: content } };
    return index % 2
      ? { tools: [question.tool], claims: caller }
      : { ...question, result: { content: [{ type: 'text', text: JSON.stringify(content) }] } };
  });
}

describe.each(['light-fabric', 'light-4j'])('%s', (target) => {
  test.each(loadable)('$name', (testCase) => {
    const question = questionOf(testCase);
    const exported = exportedTo(target, testCase.document, { knownKeys: knownKeysFor(testCase.document, [question]) });
    expectExamplesToDiffer(exported);
    if (isComparable(target, question, exported)) expectFaithful(exported, question);
    else expect(exported.theirs(question).loadError).toBeUndefined();
  });

  test('a generated policy gives the same answers, or an error and never more', () => {
    const asks = fc.array(fc.tuple(fc.nat(6), requestPath(), target === 'light-4j' ? javaClaims : claims(), body), {
      minLength: 12,
      maxLength: 12,
    });
    const count = { errors: 0, shown: 0 };
    fc.assert(
      fc.property(policyDocument(), asks, fc.boolean(), (document, drawn, values) => {
        const questions = questionsFor(target, document, drawn);
        const everyRowColumns = new Map(document.endpoints.map(({ key }) => [key, 'always']));
        const exported = exportedTo(target, document, {
          values,
          everyRowColumns,
          knownKeys: knownKeysFor(document, questions),
        });
        const shown = exported.errors.filter((error) => error.example);
        expectExamplesToDiffer({ ...exported, errors: shown });
        count.errors += exported.errors.length;
        count.shown += shown.length;
        for (const question of questions)
          if (isComparable(target, question, exported)) expectFaithful(exported, question);
      }),
      { numRuns: 60 },
    );
    // Some generated rules pass nobody in a way that the exporter cannot prove, and nothing can show a gap in those.
    expect(count.shown / count.errors).toBeGreaterThan(0.9);
  });
});
