import { type Expression, textOf } from './logic';
import { quote } from './names';

interface Statement {
  id: string;
  effect: 'permit' | 'forbid';
  principal?: string;
  action?: string;
  resource?: string;
  when?: Expression[];
  unless?: Expression;
}

const WIDTH = 100;

function clause(word: string, expression: Expression): string {
  const text = textOf(expression);
  return text.length > WIDTH ? `\n${word} {\n  ${text}\n}` : `\n${word} { ${text} }`;
}

export const whenClauses = (tests: readonly Expression[]) =>
  tests.map((test) => (test === true ? '' : clause('when', test))).join('');

export function statement({ id, effect, when = [], unless = false, ...scope }: Statement): string {
  const { principal = 'principal', action = 'action', resource = 'resource' } = scope;
  const clauses = whenClauses(when) + (unless === false ? '' : clause('unless', unless));
  return `@id(${quote(id)})\n${effect} (${principal}, ${action}, ${resource})${clauses};`;
}

const TOKEN = /\/\/[^\n\r]*|"(?:[^"\\]|\\[\s\S])*"|[^";/]+|[\s\S]/g;

/** The statements of a Cedar text, without comments or semicolons, if they are all permits. */
export function permitsIn(text: string): string[] | undefined {
  const statements = [''];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '"') return undefined;
    if (token === ';') statements.push('');
    else if (!token.startsWith('//')) statements[statements.length - 1] += token;
  }
  const isPermit = (each: string) => /^(?:@\s*\w+\s*(?:\(\s*"(?:[^"\\]|\\[\s\S])*"\s*\)\s*)?)*permit\s*\(/.test(each);
  const trimmed = statements.map((each) => each.trim());
  return trimmed.pop() === '' && trimmed.every(isPermit) ? trimmed : undefined;
}
