import { z } from 'zod';
import { stableJson } from '@/lib/policy/draft/same';
import { limits } from '@/lib/policy/limits';
import { sha256 } from '@/lib/server/hash';
import { parseInput } from '@/lib/server/rpc/parse-input';
import { type Body, invalid } from './request';

const paged = z.object({ page: z.object({ limit: z.int().min(0).nullish(), token: z.string().nullish() }).nullish() });

/** A token names the next candidate, so a publish between two pages neither repeats nor skips one that stays. */
const token = z.tuple([z.string(), z.string(), z.int().min(0).nullable()]);

function readToken(text: string) {
  try {
    return token.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  } catch {
    throw invalid('page.token is not one that this server gave. Start again without it.');
  }
}

/** The page of a search that a request asks for. `query` is all that the results depend on. */
export function pageOf(body: Body, query: unknown) {
  const { page } = parseInput(paged, body);
  const asked = sha256(stableJson(query)).slice(0, 32);
  const [was, from, lastLimit] = page?.token ? readToken(page.token) : [asked, '', null];
  if (was !== asked || (lastLimit && page?.limit && page.limit !== lastLimit)) {
    throw invalid('page.token belongs to another search. Send the same request again, or start without the token.');
  }
  const limit = page?.limit ?? (lastLimit || null);

  return {
    from,
    size: Math.min(limit ?? limits.pageSize, limits.pageSize),
    /** The answer's `page`. `next` is the first result that did not fit. */
    describe(count: number, next: string | undefined) {
      if (next === undefined) return page ? { next_token: '', count } : undefined;
      return { next_token: Buffer.from(JSON.stringify([asked, next, limit])).toString('base64url'), count };
    },
  };
}
