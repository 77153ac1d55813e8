import { type Token, tokensOf } from '@/lib/policy/cel/tokens';

/** A condition in plain CEL. `origins[i]` is where its character `i` stands in the condition as written. */
export interface Respelled {
  cel: string;
  origins: number[];
}

const operators = new Map(Object.entries({ AND: '&&', OR: '||', IN: 'in', '=': '==', '<>': '!=' }));
const listsRead = new Map(Object.entries({ has_tag: 'tags', has_restriction: 'restrictions' }));
export const listTests = [...listsRead.keys()];
const ENDS_TEST = /^(?:&&|\|\||[?:,)\]}])$/;

/** The inside of a pair of brackets: the token that began its current test, the NOTs still open, and how it ends. */
interface Level {
  first?: Token;
  negations: number;
  ending?: string;
}

/** Rewrites `AND`, `OR`, `NOT`, `IN`, `NOT IN`, `=`, `has_tag` and `has_restriction`. `NOT` binds as it does in SQL. */
export function respell(text: string): Respelled {
  const all = tokensOf(text);
  const tokens = all.filter((token) => token.text.trim() !== '');
  const written = tokens.map((token) => token.text);
  const outer: Level[] = [];
  let level: Level = { negations: 0 };

  for (const [index, token] of tokens.entries()) {
    if (token.text === '') continue;
    const word = written[index - 1] === '.' ? '' : token.text.toUpperCase();
    token.text = operators.get(word) ?? token.text;
    const list = listsRead.get(written[index + 2] ?? '');
    if (ENDS_TEST.test(token.text)) {
      const closes = ')]}'.includes(token.text);
      token.text = ')'.repeat(level.negations) + token.text + ((closes && level.ending) || '');
      level = closes ? (outer.pop() ?? { negations: 0 }) : { ending: level.ending, negations: 0 };
    } else if (word === 'NOT' && level.first && written[index + 1]?.toUpperCase() === 'IN') {
      level.first.text = `!(${level.first.text}`;
      token.text = '';
      level.negations++;
    } else if (word === 'NOT') {
      token.text = '!(';
      level.negations++;
    } else {
      level.first ??= token;
      const isOwner = word !== '' && ['subject', 'resource'].includes(token.text);
      if (list && isOwner && written[index + 1] === '.' && written[index + 3] === '(') {
        outer.push(level);
        level = { negations: 0, ending: ` in ${token.text}.${list})` };
        token.text = '((';
        for (const part of tokens.slice(index + 1, index + 4)) part.text = '';
      } else if ('([{'.includes(token.text)) {
        outer.push(level);
        level = { negations: 0 };
      }
    }
  }

  all.push({ text: ')'.repeat(level.negations), at: text.length });
  const origins = all.flatMap((token) => {
    const kept = text.startsWith(token.text, token.at);
    return Array.from({ length: token.text.length }, (_, offset) => token.at + (kept ? offset : 0));
  });
  return { cel: all.map((token) => token.text).join(''), origins };
}
