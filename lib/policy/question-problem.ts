import { suggest } from './document/place';
import { isRecord } from './json/values';
import { parseMoment } from './resource/clock';

/** Says what is wrong with the field at a path, if anything is. */
type Check = (value: unknown, path: string) => string | undefined;

const must =
  (what: string, holds: (value: unknown) => boolean): Check =>
  (value, path) =>
    holds(value) ? undefined : `"${path}" ${value === undefined ? 'is missing. It ' : ''}must be ${what}.`;

const optional =
  (check: Check): Check =>
  (value, path) =>
    value === undefined ? undefined : check(value, path);

function firstProblem<T>(items: Iterable<T>, problemOf: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const problem = problemOf(item);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

const anything: Check = () => undefined;
const object = must('an object', isRecord);
const text = must('text', (value) => typeof value === 'string');
const status = must(
  'an HTTP status, such as 200',
  (value) => typeof value === 'number' && /^[1-5]\d\d$/.test(String(value)),
);
const textOrTexts = must('text, or a list of texts', (value) =>
  [value].flat().every((item) => typeof item === 'string'),
);

const textValues: Check = (value, path) =>
  isRecord(value)
    ? firstProblem(Object.entries(value), ([name, item]) => optional(textOrTexts)(item, `${path}.${name}`))
    : object(value, path);

/** An object with these fields. A misspelt one would be a different question, so others are refused unless `open`. */
const fields =
  (checks: Record<string, Check>, open = false): Check =>
  (value, path) => {
    if (!isRecord(value)) return object(value, path);
    const inside = (name: string) => (path ? `${path}.${name}` : name);
    const known = Object.keys(checks);
    const stray = open ? undefined : Object.keys(value).find((name) => !known.includes(name));
    if (stray !== undefined) {
      return `"${inside(stray)}" is not a field. ${suggest(stray, known, `The fields are ${known.join(', ')}.`)}`;
    }
    return firstProblem(Object.entries(checks), ([name, check]) => check(value[name], inside(name)));
  };

const caller = { claims: optional(object), headers: optional(textValues) };
const toolRef = { name: text, endpoint: optional(text) };
const body = { body: anything, bodyText: optional(text) };
const correlationId = optional(text);

const toolList: Check = (value, path) =>
  Array.isArray(value)
    ? firstProblem(value.entries(), ([index, tool]) => fields(toolRef, true)(tool, `${path}[${index}]`))
    : `"${path}" must be a list.`;

const action: Check = (value, path) => (isRecord(value) ? fields({ name: text }, true) : text)(value, path);
const time = must(
  'a time, such as 2030-01-31T09:00:00Z',
  (value) => value === null || parseMoment(value) !== undefined,
);

// A question may sit among other fields, as in a saved test.
const kinds: Record<string, Record<string, Check>> = {
  request: {
    request: fields({ method: text, path: text, query: optional(textValues), ...body, ...caller, correlationId }),
    response: optional(fields({ status, ...body })),
    claims: must('inside "request"', (value) => value === undefined),
  },
  tool: {
    tool: fields({ ...toolRef, arguments: anything, ...caller, correlationId }),
    claims: must('inside "tool"', (value) => value === undefined),
  },
  tools: { tools: toolList, ...caller },
  check: {
    check: fields({
      subject: object,
      action,
      resource: object,
      context: optional(fields({ time: optional(time) }, true)),
    }),
    context: must('inside "check"', (value) => value === undefined),
  },
};

/** Why a value from outside is not a `Question`, naming the field that is wrong. */
export function questionProblem(value: unknown): string | undefined {
  if (!isRecord(value)) return 'A question must be a JSON object.';
  const [checks, other] = Object.entries(kinds).flatMap(([name, each]) => (name in value ? [each] : []));
  if (!checks || other) return 'A question must have exactly one of "request", "tool", "tools" and "check".';
  const { response } = value;
  if (isRecord(response) && response.body !== undefined && response.bodyText !== undefined) {
    return '"response" must have "body" or "bodyText", not both.';
  }
  return fields(checks, true)(value, '');
}
