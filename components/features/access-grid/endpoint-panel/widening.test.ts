import { expect, test } from 'vitest';
import { holderNamer } from '@/components/features/access-grid/model/holder-words';
import { fullAccess } from '@/lib/policy/draft/cell';
import { contextWith, entryWith, modelOf, north } from '@/test/support/grid';
import { forgetting, ruleWidenings } from './widening';

const child = (cells) => ({ entry: entryWith(cells, '/orders/{id}@get') });
const parent = (cells) => ({ entry: entryWith(cells) });

test.each([
  ['nothing covers it', [child()], {}, false, /will be denied/],
  ['the default is open', [child()], { defaultDeny: false }, true, /every caller will get/],
  [
    'its parent grants more',
    [child({ clerk: north }), parent({ clerk: fullAccess, boss: north })],
    {},
    true,
    /for clerk and boss\./,
  ],
  ['its parent grants the same', [child({ clerk: north }), parent({ clerk: north })], {}, false, /No grant there/],
  [
    'its parent has a rule that needs no grant',
    [child(), { entry: { ...entryWith(), requestRules: ['staff'] } }],
    {},
    true,
    /“staff”/,
  ],
  ['it has no entry', [{ ...child(), listed: false }, parent({ clerk: north })], {}, false, /nobody’s access changes/],
])('forgetting an endpoint when %s', (_, endpoints, config, widens, text) => {
  const model = modelOf(endpoints, { config });
  expect(forgetting(model, model.rows.at(-1))).toEqual({ widens, text: expect.stringMatching(text) });
});

test('another access rule widens under any, and one fewer under all', () => {
  const one = entryWith({ clerk: north });
  const two = { ...one, requestRules: [...one.requestRules, 'staff'] };
  const said = (before, after, accessRuleLogic) =>
    ruleWidenings(before, after, contextWith({ accessRuleLogic }), holderNamer([]));
  expect(said(one, two, 'any')).toEqual([expect.stringContaining('Attaching “staff” widens')]);
  expect(said(two, one, 'all')).toEqual([expect.stringContaining('Detaching “staff” widens')]);
  expect([...said(one, two, 'all'), ...said(two, one, 'any')]).toEqual([]);
  expect(said(one, { ...one, responseRules: [] }, 'any')).toEqual([
    'Callers get whatever “Row filters” hid from them.',
  ]);
});
