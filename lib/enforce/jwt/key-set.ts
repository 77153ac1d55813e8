import { readFile } from 'node:fs/promises';
import { createLocalJWKSet } from 'jose';
import type { Logger } from '@/lib/enforce/types';
import { decodeText } from '@/lib/policy/formats/decode';
import { messageOf } from '@/lib/policy/text';

/** A JSON Web Key Set: the path of its file, its URL, or the set itself. */
export type JwksSource = string | URL | { keys: object[] };

/** The same object for as long as the keys stay the same. */
export type Keys = ReturnType<typeof createLocalJWKSet>;

const FETCH_TIMEOUT_MS = 5000;

export const isRemote = (source: JwksSource) =>
  (typeof source === 'string' || source instanceof URL) && /^https?:\/\//i.test(String(source));

async function textOf(source: JwksSource): Promise<string> {
  if (typeof source !== 'string' && !(source instanceof URL)) return JSON.stringify(source);
  if (!isRemote(source)) {
    const decoded = decodeText(await readFile(source), String(source));
    if ('content' in decoded) return decoded.content;
    throw new Error(decoded.finding.message);
  }
  const response = await fetch(source, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  const text = await response.text();
  if (!response.ok) throw new Error(`Its server answered ${response.status}.`);
  return text;
}

// The parser's own message would quote the text, which might be a private key.
function parseKeys(text: string): Keys {
  try {
    const value = JSON.parse(text);
    // One key, or a bare list of them, can mean only one set.
    return createLocalJWKSet(Array.isArray(value) || 'kty' in value ? { keys: [value].flat() } : value);
  } catch {
    throw new Error('It is not a JSON Web Key Set, which looks like {"keys": [...]}.');
  }
}

/** Reads a key set once. It throws, in plain words, if it cannot. */
export const readKeys = async (source: JwksSource) => parseKeys(await textOf(source));

/** Keeps a key set fresh, with no timer. When it cannot be read, the last good one stays. */
export function createKeySet(source: JwksSource, logger: Logger, now: () => number) {
  const [maxAge, cooldown] = isRemote(source) ? [30_000, 2000] : [1000, 100];
  let loaded: { text: string; keys: Keys } | undefined;
  let loading: Promise<Keys | undefined> | undefined;
  let [checkedAt, missedAt] = [-Infinity, -Infinity];
  let failure: string | undefined;

  async function load() {
    try {
      const text = await textOf(source);
      if (text !== loaded?.text) loaded = { text, keys: parseKeys(text) };
      failure = undefined;
    } catch (error) {
      const reason = messageOf(error);
      if (reason !== failure)
        logger.error({ reason }, 'The signing keys could not be read. Any earlier keys stay in use.');
      failure = reason;
    }
    checkedAt = now();
    loading = undefined;
    return loaded?.keys;
  }

  const refresh = () => (loading ??= load());

  return {
    /** Under steady traffic the keys are refreshed in the background. After a pause the caller waits for them. */
    current(): Keys | undefined | Promise<Keys | undefined> {
      const age = Math.abs(now() - checkedAt);
      if (age > 2 * maxAge) return refresh();
      if (age > maxAge) void refresh();
      return loaded?.keys;
    },
    /** Looks again after no key fitted a token, but not so often that bad tokens could flood the issuer. */
    afterMiss(): Keys | undefined | Promise<Keys | undefined> {
      if (Math.abs(now() - missedAt) < cooldown) return loading ?? loaded?.keys;
      missedAt = now();
      return refresh();
    },
  };
}
