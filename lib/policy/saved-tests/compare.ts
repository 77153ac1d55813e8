import { nearest, placeOf } from '@/lib/policy/findings';
import { endOfString } from '@/lib/policy/formats/loose-json';
import { sameValue } from '@/lib/policy/formats/same-value';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, own } from '@/lib/policy/json/values';
import type { LoadFailure, Outcome } from '@/lib/policy/question';

function parsed(text: unknown): { json: unknown } | undefined {
  const json = typeof text === 'string' ? tryParseJson(text) : undefined;
  return json === undefined ? undefined : { json };
}

/** JSON without its spacing and with one spelling of each string. Numbers and the order of keys stay as written. */
function compact(json: unknown): unknown {
  if (typeof json !== 'string' || !parsed(json)) return json;
  let [result, done] = ['', 0];
  for (let start = json.indexOf('"'); start !== -1; start = json.indexOf('"', done)) {
    const end = endOfString(json, start);
    result += json.slice(done, start).replace(/\s+/g, '') + JSON.stringify(JSON.parse(json.slice(start, end)));
    done = end;
  }
  return result + json.slice(done).replace(/\s+/g, '');
}

/** A tool's result, with the JSON in its text items parsed. */
function opened(result: unknown): unknown {
  if (!isRecord(result) || !Array.isArray(result.content)) return result;
  const open = (item: unknown) => (isRecord(item) ? { ...item, text: parsed(item.text) ?? item.text } : item);
  return { ...result, content: result.content.map(open) };
}

const sorted = (names: unknown) => (Array.isArray(names) ? names.toSorted() : names);

/** What a test may expect: how to get it from an outcome, and the form in which the two are compared. */
const expectations = new Map<string, { of(outcome: Outcome): unknown; form?(value: unknown): unknown }>([
  ['allowed', { of: (outcome) => outcome.allowed }],
  ['filterError', { of: (outcome) => outcome.filterError ?? false }],
  ['loadError', { of: () => false }],
  ['body', { of: (outcome) => ('body' in outcome ? outcome.body : parsed(outcome.bodyText)?.json) }],
  [
    'bodyText',
    {
      of: (outcome) => outcome.bodyText ?? ('body' in outcome ? stringifyJson(outcome.body) : undefined),
      form: compact,
    },
  ],
  ['result', { of: (outcome) => outcome.result, form: opened }],
  ['visible', { of: (outcome) => outcome.visible, form: sorted }],
  ['matchingPolicies', { of: (outcome) => outcome.matchingPolicies, form: sorted }],
  ['code', { of: (outcome) => outcome.code }],
  ['endpoint', { of: (outcome) => outcome.endpoint }],
  ['ruleId', { of: (outcome) => outcome.ruleId }],
  ['reason', { of: (outcome) => outcome.reason }],
]);

function shown(value: unknown): string {
  const text = value === undefined ? 'nothing' : stringifyJson(value);
  return text.length > 2000 ? `${text.slice(0, 2000)}…` : text;
}

/** A test that expects nothing cannot pass. */
export function expectationProblem(expect: unknown): string | undefined {
  const keys = isRecord(expect) ? Object.keys(expect).filter((key) => key !== 'orLoadError') : [];
  if (keys.length === 0) return 'The test expects nothing. Add "expect", such as {"allowed": true}.';
  const stray = keys.find((key) => !expectations.has(key));
  if (stray === undefined) return undefined;
  const meant = nearest(stray, expectations.keys());
  const advice = meant ? `Did you mean "${meant}"?` : `Use ${[...expectations.keys()].join(', ')}.`;
  return `A test cannot expect "${stray}". ${advice}`;
}

/** How an answer differs from what a test expects, a line at a time. */
export function differences(test: Record<string, unknown>, answer: Outcome | LoadFailure): string[] {
  const expect = own(test, 'expect');
  const problem = expectationProblem(expect);
  if (problem || !isRecord(expect)) return [problem ?? ''];
  if ('loadError' in answer) {
    const accepted = [expect.loadError, expect.orLoadError, test.orLoadError].includes(true);
    const causes = answer.findings.slice(0, 5).map((finding) => `${placeOf(finding)}: ${finding.message}`);
    return accepted ? [] : ['The policy was refused.', ...causes];
  }
  const lines = Object.entries({ filterError: false, ...expect }).flatMap(([key, expected]) => {
    const expectation = expectations.get(key);
    if (!expectation) return [];
    const { of, form = (value) => value } = expectation;
    return sameValue(form(expected), form(of(answer)))
      ? []
      : [`${key}: expected ${shown(expected)}, got ${shown(of(answer))}`];
  });
  return lines.length > 0 && answer.reason ? [...lines, `Reason: ${answer.reason}`] : lines;
}
