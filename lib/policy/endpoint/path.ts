/** Why a request or a key is refused, in words that quote none of it. */
export interface Problem {
  problem: string;
}

// Servers disagree about these, so a policy and the service behind it could read one path as two.
const ambiguous: [RegExp, string][] = [
  [/\/\//, 'a double slash'],
  [/;/, 'a semicolon'],
  [/\\/, 'a backslash'],
  [/#/, 'a "#"'],
  [/%2f/i, 'an encoded slash (%2F)'],
  [/%5c/i, 'an encoded backslash (%5C)'],
  [/%25/, 'an encoded percent sign (%25)'],
];

// Most paths need nothing done: no segment is empty, starts with a dot or holds an unusual character.
const plain = /^\/?[\w{-][\w{}.:@~-]*(?:\/[\w{-][\w{}.:@~-]*)*$/;

/** Decodes a path once, and drops its query and one trailing slash. */
export function cleanPath(sent: string): string | Problem {
  if (plain.test(sent)) return sent;
  const [raw = ''] = sent.split('?', 1);
  const found = ambiguous.find(([pattern]) => pattern.test(raw));
  if (found) return { problem: `The path holds ${found[1]}.` };
  let path: string;
  try {
    path = decodeURIComponent(raw);
  } catch {
    return { problem: 'The path holds a percent sign that cannot be decoded.' };
  }
  if (/\p{Cc}/u.test(path)) return { problem: 'The path holds a control character.' };
  if (/(^|\/)\.\.?(\/|$)/.test(path)) return { problem: 'The path holds a "." or ".." segment.' };
  return path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path;
}

export const segmentsOf = (path: string): string[] =>
  path === '/' ? [] : (path.startsWith('/') ? path.slice(1) : path).split('/');
