const secretName =
  /(?:token|secret|passw(?:or)?d|pwd|passphrase|(?:api|access|private|secret|subscription)[-_]?key|authorization|[-_]auth|cookie|credentials?|signature|assertion|jwt|session[-_]?id)$/i;

// In a query these short names nearly always carry an API key, an OAuth code or a signed address.
const secretParameter = /^(?:key|code|sig|auth|pass|session|ticket)$/i;

const jwt = /(?<![\w-])eyJ[\w-]{8,}\.[\w-]*\.[\w-]*/;
const credential = new RegExp(`^(?:bearer|dpop) \\S{16,}$|${jwt.source}`, 'i');

export const isSecretName = (name: string, part: string) =>
  secretName.test(name) || (part === 'query' && secretParameter.test(name));

/** A token is known by its form, whatever it is called. */
export const holdsToken = (text: string) => text.length >= 13 && credential.test(text);

export const withoutTokens = (text: string) =>
  text.includes('eyJ') ? text.replace(new RegExp(jwt, 'g'), '(token)') : text;

/** A path without its query, its `;` parameters, which may hold a session, or a token. */
export function withoutSecrets(path: string): string {
  const end = path.search(/[?;#]/);
  return withoutTokens(end < 0 ? path : path.slice(0, path[end] === '?' ? end : end + 1));
}
