import { Environment, EvaluationError } from '@marcbachmann/cel-js';
import { RE2JS } from 're2js';
import { toCel } from './json';

const STRICT_VARIABLES =
  'auditInfo headers endpoint toolName toolArguments correlationId permission roles row col statusCode'.split(' ');
const STRICT_FUNCTIONS = /^(in|has|all|exists|exists_one|map|filter|containsIgnoreCase|contains_ignore_case)$/;
const STANDARD_LIBRARY =
  /^(size|contains|startsWith|endsWith|matches|string|bytes|int|uint|double|duration|timestamp|get[A-Z]\w+)$/;
const STRING = /[rR](?:"[^"]*"|'[^']*')|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;

const containsIgnoreCase = (text, part) => text.toLowerCase().includes(part.toLowerCase());
const environment = new Environment({ unlistedVariablesAreDyn: true, homogeneousAggregateLiterals: false })
  .registerFunction('string.containsIgnoreCase(string): bool', containsIgnoreCase)
  .registerFunction('string.finds(string): bool', (text, pattern) => RE2JS.compile(pattern).matcher(text).find())
  .registerFunction('containsIgnoreCase(string, string): bool', containsIgnoreCase)
  .registerFunction('contains_ignore_case(string, string): bool', containsIgnoreCase);
for (const parameters of ['', 'dyn', 'dyn, dyn']) {
  environment.registerFunction(`unavailable(${parameters}): dyn`, unavailable);
  environment.registerFunction(`string.unavailable(${parameters}): dyn`, unavailable);
}

function unavailable() {
  throw new EvaluationError('The profile has no such function.');
}

/** Whether an expression is true. An error, or a result of another type, is not. */
export function holds(expression, context, profile) {
  const strict = profile === 'strict';
  if (!strict && profile !== 'standard') return false;
  if (strict && /\bmatches\s*\(|(?<![.\w])context\b/.test(expression.replace(new RegExp(STRING, 'g'), '')))
    return false;

  // A missing function is an error only when it is reached, so each is swapped for one that throws.
  const reachable = expression.replace(new RegExp(`${STRING}|(\\w+)(?=\\s*\\()`, 'g'), (text, name) =>
    !name || STRICT_FUNCTIONS.test(name) || (!strict && STANDARD_LIBRARY.test(name)) ? text : 'unavailable',
  );
  const all = { ...context.permission, ...context };
  const variables = strict
    ? Object.fromEntries(STRICT_VARIABLES.map((name) => [name, all[name]]))
    : { ...all, context: all };
  try {
    return environment.evaluate(reachable.replaceAll('.matches(', '.finds('), toCel(variables)) === true;
  } catch {
    return false;
  }
}
