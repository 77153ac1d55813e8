import { expect } from 'vitest';
import { parse } from 'yaml';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { exportDocument } from '@/lib/policy/export';
import { light4j } from '@/test/models/light-4j';
import { lightFabric } from '@/test/models/light-fabric';

const roleRule = standardRules.role.ruleId;
export const filterRules = [standardRules.rows.ruleId, standardRules.columns.ruleId];

/** An entry as the grid makes it, granted to `clerk`. */
export const entry = (key, more = {}) => ({
  key,
  requestRules: [roleRule],
  responseRules: more.rows || more.columns ? filterRules : [],
  grants: { role: { names: ['clerk'], form: 'text' } },
  ...(more.rows && { columns: [] }),
  ...more,
});

export const rule = (ruleId, expression, more = {}) => ({
  ...standardRules.role,
  ...{ ruleId, ruleName: ruleId, ruleDesc: '', expression, actions: [] },
  ...more,
});

export const policy = (endpoints, { rules = [], ...config } = {}) => ({
  config: { ...defaultConfig(), ...config },
  rules: [...Object.values(standardRules), ...rules],
  endpoints,
});

/** Exported files as a gateway reads them, with a stock YAML parser. A file of its own comes before `values.yml`. */
export function settingsOf(files, version = '1.2') {
  const read = (name) => parse(files.find((file) => file.name === name)?.content ?? '', { version });
  const values = Object.entries(read('values.yml') ?? {});
  const module = (name) =>
    read(`${name}.yml`) ??
    Object.fromEntries(
      values.flatMap(([key, value]) => (key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [])),
    );
  return { config: module('access-control'), rules: module('rule'), responseFilter: module('response-filter') };
}

const withParsedText = (result) =>
  result && { ...result, content: result.content.map((item) => ({ ...item, text: tryParse(item.text) })) };

function tryParse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What a caller gets. The order of keys and the digits that a double drops are left out: no file can keep them. */
export function received({ loadError, allowed, filterError, body, bodyText, result, visible }) {
  if (loadError || visible) return { loadError, visible };
  const data = body ?? (bodyText === undefined ? withParsedText(result) : tryParse(bodyText));
  return { allowed, filterError, data: data === undefined ? data : JSON.parse(JSON.stringify(data)) };
}

/** An export, with functions that put a question to the runtime and to the model of its gateway. */
export function exportedTo(target, document, options = {}) {
  const result = exportDocument(document, { target, ...options });
  const settings = settingsOf(result.files);
  const operations = [...(options.knownKeys ?? []), ...document.endpoints.map(({ key }) => key)];
  const model = target === 'light-fabric' ? lightFabric(settings) : light4j(settings, operations);
  const runtime = compileDocument(document);
  return {
    ...result,
    settings,
    errors: result.findings.filter((finding) => finding.severity === 'error'),
    codes: result.findings.filter((finding) => finding.severity !== 'info').map((finding) => finding.code),
    ours: (question) => received(ask(runtime, question)),
    theirs: (question) => received(model(question)),
  };
}

/** Whether `part` can be had from `whole` by removing list items and keys. */
function isPartOf(part, whole) {
  if (typeof part !== 'object' || part === null || typeof whole !== 'object' || whole === null) return part === whole;
  if (Array.isArray(part)) return part.every((item) => whole.some((other) => isPartOf(item, other)));
  return Object.entries(part).every(([key, item]) => Object.hasOwn(whole, key) && isPartOf(item, whole[key]));
}

/** The promise of an export: the gateway never gives more than the runtime, and gives the same unless there is an error. */
export function expectFaithful(exported, question) {
  const [ours, theirs] = [exported.ours(question), exported.theirs(question)];
  if (exported.errors.length === 0) return expect(theirs).toEqual(ours);
  expect(theirs.loadError).toBeUndefined();
  if (theirs.allowed) expect(ours.allowed).toBe(true);
  if (theirs.data !== undefined) expect(isPartOf(theirs.data, ours.data), JSON.stringify([theirs, ours])).toBe(true);
}

export function expectExamplesToDiffer({ errors, ours, theirs }) {
  for (const error of errors) {
    expect(error.example, error.message).toBeDefined();
    expect(theirs(error.example), error.message).not.toEqual(ours(error.example));
  }
}

export const orders = [
  { id: 1, region: 'north', buyer: { name: 'A', phone: '1' } },
  { id: 2, region: 'south', buyer: { name: 'B', phone: '2' } },
];

export const get = (path, claims = { role: 'clerk' }, body = orders) => ({
  request: { method: 'GET', path, claims },
  response: { status: 200, body },
});
