import { setImmediate } from 'node:timers/promises';
import { sortedBy } from '@/lib/policy/export/order';
import type { Found, Search } from '@/lib/policy/resource/searches';
import { pageOf } from './page';
import { actionIn, type Body, contextIn, entityIn, objectAt, textIn } from './request';
import type { Sitting } from './sitting';

/** A long search lets other requests through after this many candidates. */
const TURN = 2000;

const keyOf = (found: Found) => ('name' in found ? found.name : found.id);

function searchIn(body: Body, sought: Search['for']): Search {
  const kind = (part: string) => ({ type: textIn(objectAt(body[part], part), part, 'type') });
  const context = contextIn(body);
  switch (sought) {
    case 'subject':
      return {
        for: sought,
        subject: kind(sought),
        action: actionIn(body),
        resource: entityIn(body, 'resource'),
        context,
      };
    case 'resource':
      return {
        for: sought,
        subject: entityIn(body, 'subject'),
        action: actionIn(body),
        resource: kind(sought),
        context,
      };
    case 'action':
      return { for: sought, subject: entityIn(body, 'subject'), resource: entityIn(body, 'resource'), context };
  }
}

/** Each result is a candidate that `evaluation` allows, since it is decided in the same way. */
export const searchFor =
  (sought: Search['for']) =>
  async ({ decider, at }: Sitting, body: Body) => {
    const search = searchIn(body, sought);
    const page = pageOf(body, search);
    const ahead = decider.candidates(search).filter(({ found }) => keyOf(found) >= page.from);
    const results: Found[] = [];
    for (const [index, { found, check }] of sortedBy(ahead, ({ found }) => keyOf(found)).entries()) {
      if (index % TURN === TURN - 1) await setImmediate();
      if (!(await decider.decide(check, at)).decision.allowed) continue;
      if (results.length === page.size) return { page: page.describe(results.length, keyOf(found)), results };
      results.push(found);
    }
    return { page: page.describe(results.length, undefined), results };
  };
