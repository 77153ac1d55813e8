import { RE2JS } from 're2js';
import { limits } from '@/lib/policy/limits';
import { quote, refuse } from './report';

// Java's dot stops at five line endings, and RE2's at one.
const JAVA_DOT = String.raw`[^\n\r\x85\x{2028}\x{2029}]`;

const tokenPattern = /\\Q.*?(?:\\E|$)|\\u[\da-fA-F]{4}|\\[pP]\{[A-Z][a-z]?\}|\\.|\(\?[:<]?|&&|./gsu;
const sameEscape = /^\\(?:[dDwWtnrfxbBAz]|[pP]\{.*|[!-/:-@[-`{-~ ])$/;

const unsupported = (piece: string) =>
  refuse(`has a pattern with ${quote(piece)}, which CEL's patterns lack or read differently.`, 'Rewrite the pattern.');

function translateEscape(token: string, inClass: boolean): string {
  if (token.startsWith('\\Q'))
    return token
      .slice(2)
      .replace(/\\E$/, '')
      .replace(/[!-/:-@[-^`{-~]/g, '\\$&');
  if (/^\\u./.test(token)) return `\\x{${token.slice(2)}}`;
  // Java's white space includes the vertical tab.
  if (token === '\\s') return inClass ? '\\s\\v' : '[\\s\\v]';
  if (token === '\\S' && !inClass) return '[^\\s\\v]';
  return sameEscape.test(token) ? token : unsupported(token);
}

function translate(tokens: string[], flags: string): string {
  let inClass = false;
  const pieces = tokens.map((token, at) => {
    if (token.startsWith('\\')) return translateEscape(token, inClass);
    const next = tokens[at + 1] ?? '';
    if (token === '[') {
      if (inClass || next === ']' || (next === '^' && tokens[at + 2] === ']')) unsupported(inClass ? '[' : '[]');
      inClass = true;
    } else if (inClass) {
      if (token === '&&') unsupported(token);
      inClass = token !== ']';
    } else if (token === '.' && !flags.includes('s')) return JAVA_DOT;
    else if (token === '(?') unsupported(token + next);
    else if ((token === '^' || token === '$') && flags.includes('m')) unsupported(token);
    else if (token === '$' && next !== '|' && next !== ')') unsupported(token);
    return token;
  });
  return pieces.join('');
}

function withoutComments(tokens: string[]): string[] {
  let inComment = false;
  return tokens.filter((token) => {
    inComment = token === '#' || (inComment && token !== '\n' && token !== '\r');
    return !inComment && !/^[ \t-\r]$/.test(token);
  });
}

/**
 * The RE2 pattern that finds a match where Java's matches the whole text. `asciiCase` says that Java ignored
 * the case of ASCII letters only, where RE2 also takes the Kelvin sign for a K and the long s for an S.
 */
export function translatePattern(source: string, rowFlags: string): { pattern: string; asciiCase: boolean } {
  if (source === '') refuse('has an empty pattern.', 'Use isEmpty to test for empty text.');
  if (source.length > limits.expressionBytes) refuse('has a pattern that is too long.', 'Shorten it.');
  const [inline = '', inlineFlags = ''] = /^\(\?([imsux]+)\)/.exec(source) ?? [];
  const flags = rowFlags + inlineFlags;
  const written = [...(source.slice(inline.length).match(tokenPattern) ?? [])];
  const tokens = flags.includes('x') ? withoutComments(written) : written;
  if (tokens[0] === '^') tokens.shift();
  if (tokens.at(-1) === '$') tokens.pop();
  const body = translate(tokens, flags);
  const asciiCase = flags.includes('i') && !flags.includes('u');
  if (asciiCase && /[^\0-\x7f]|\\[upP]|\\x[^0-7]/.test(source)) {
    refuse('ignores case in a pattern that goes beyond ASCII, where Java did not.', 'Add the flag "u".');
  }
  try {
    // On its own first, so that a stray bracket cannot pair with those put around it.
    RE2JS.compile(body);
  } catch {
    refuse(`has the pattern ${quote(source)}, which CEL cannot read.`, 'Rewrite it in RE2 syntax.');
  }
  const kept = [...'is'].filter((flag) => flags.includes(flag)).join('');
  return { pattern: `${kept && `(?${kept})`}^${body.includes('|') ? `(?:${body})` : body}$`, asciiCase };
}
