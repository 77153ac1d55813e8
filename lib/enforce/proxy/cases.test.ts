import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { cases, expectOutcome, questionOf, sourceOf } from '@/test/support/cases';
import { guarded, issuer } from '@/test/support/gateway';

// A request line holds no space, control character or unescaped letter outside ASCII.
const carried = cases.filter(({ request, expect }) => request && !expect.loadError && /^[!-~]+$/.test(request.path));

function urlOf({ path, query = {} }) {
  const pairs = Object.entries(query).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  return pairs.length === 0 ? path : `${path}${path.includes('?') ? '&' : '?'}${new URLSearchParams(pairs)}`;
}

const textOf = ({ body, bodyText }) => bodyText ?? (body === undefined ? undefined : stringifyJson(body));

test('every HTTP case that a wire can carry gets the answer that eval gives', async () => {
  let current;
  const gateway = await guarded(
    undefined,
    (_, response) => {
      const { status = 200, ...body } = current.response ?? {};
      response.writeHead(status, { 'content-type': 'application/json' }).end(textOf(body));
    },
    { caseSensitive: true },
  );
  let compared = 0;
  for (current of carried) {
    const { request, response, name } = current;
    try {
      gateway.policy.set(sourceOf(current));
    } catch (error) {
      if (current.orLoadError) continue;
      throw error;
    }
    gateway.seen.length = 0;
    // A case with no caller is sent with a token that says nothing of one.
    const token = await issuer.sign(request.claims);
    const { method, headers } = request;
    const { status, text } = await gateway.call(urlOf(request), { method, headers, token, body: textOf(request) });

    const asked = ask(gateway.policy.current().policy, questionOf(current));
    const allowed = gateway.seen.length > 0;
    const filterError = text.includes('FILTER_FAILED');
    const refusal = asked.code === 'bad-request' ? 400 : 403;
    const wanted = asked.allowed ? (asked.filterError ? 500 : (response?.status ?? 200)) : refusal;
    expect([name, allowed, filterError, status]).toEqual([name, asked.allowed, Boolean(asked.filterError), wanted]);
    const body = 'body' in asked ? { body: parseJson(text) } : { bodyText: text };
    if (allowed && !filterError && response) expect(asked, name).toMatchObject(body);
    if (allowed) expect(gateway.seen[0].url, name).toBe(urlOf(request));
    expectOutcome({ allowed, filterError, ...(allowed && !filterError && body) }, current);
    compared++;
  }
  expect(compared).toBeGreaterThan(200);
});
