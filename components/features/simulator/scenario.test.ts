import { expect, test } from 'vitest';
import { links } from '@/components/shared/links';
import { ask } from '@/lib/policy/ask';
import { compilePolicy } from '@/lib/policy/compile';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { cases, questionOf, sourceOf } from '@/test/support/cases';
import { blankForm } from './form';
import { readForm } from './question-of-form';
import { addressOf, scenarioAt } from './scenario';

const open = (address) => scenarioAt(new URL(address, 'http://portal.test'));

test.each([
  { holders: [{ dimension: 'urn:team', name: 'a:b & c' }], edits: {} },
  { holders: [], edits: {} },
  {
    holders: undefined,
    edits: { claims: '{"half": ', response: '[9007199254740993]', query: [{ name: '', value: '#' }] },
  },
])('an address reopens its scenario: %j', (part) => {
  const scenario = { apiId: 'a b', apiVersion: '1', revision: 3, endpoint: '/a/{id}@get', damaged: false, ...part };
  expect(open(addressOf(scenario))).toEqual(scenario);
});

test('what was typed stays out of the part that a server sees', () => {
  expect(addressOf({ apiId: 'a', edits: { claims: '{"sub":"secret"}' } }).split('#')[0]).toBe('/simulator?api=a');
});

test.each(['edits=%7B%22claims', 'edits=%7B%22path%22%3A1%7D', 'question=%7B%22request%22%3A7%7D'])(
  'the fragment %s is reported as damaged',
  (fragment) => expect(open(`/simulator#${fragment}`)).toMatchObject({ damaged: true, edits: {} }),
);

function answer(policy, question) {
  const { allowed, filterError, visible, result, body, bodyText } = ask(policy, question);
  const text = bodyText ?? (body === undefined ? '' : stringifyJson(body));
  return { allowed, filterError, visible, result, body: /^[[{]/.test(text) ? parseJson(text) : text };
}

test('every question of the cases gets the same answer through a link and the form', () => {
  const loading = cases.filter((each) => !each.expect.loadError && !each.orLoadError);
  expect(loading.length).toBeGreaterThan(200);
  for (const each of loading) {
    const question = questionOf(each);
    const policy = compilePolicy(sourceOf(each));
    const reading = readForm({ ...blankForm, ...open(links.simulator({ question })).edits });
    expect(answer(policy, reading.question), each.name).toEqual(answer(policy, question));
  }
});

test.each([
  [{ claims: '{"role": ' }, ['claims']],
  [{ claims: '["teller"]' }, ['claims']],
  [{ method: '', path: 'offers', status: '20' }, ['method', 'path', 'status']],
  [{ kind: 'tool', body: '{' }, ['arguments']],
])('%j asks nothing', (edits, unreadable) => {
  const reading = readForm({ ...blankForm, ...edits });
  expect(reading.unreadable).toEqual(unreadable);
  expect(reading.question).toBeUndefined();
});
