import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { attached, detached, ofAttaching, ofDetaching } from './attachment';
import { blankRule } from './rule-form';

const asksFor = (claim) => ({
  ...blankRule,
  ruleId: claim,
  expression: `has(auditInfo.subject_claims.ClaimsMap.${claim})`,
});
const [mine, other] = [asksFor('mine'), asksFor('other')];
const callers = [{}, { mine: 1 }, { other: 1 }, { mine: 1, other: 1 }];

function letsInMore(config, before, after) {
  const [was, is] = [before, after].map((lists) =>
    compileDocument({ config, rules: [mine, other], endpoints: [{ key: '/a@get', grants: {}, ...lists }] }),
  );
  const allows = (policy, claims) => policy.authorizeRequest({ method: 'GET', path: '/a', claims }).allowed;
  return callers.some((claims) => allows(is, claims) && !allows(was, claims));
}

const situations = ['any', 'all'].flatMap((accessRuleLogic) =>
  [true, false].flatMap((defaultDeny) => [[], ['other']].map((rules) => ({ accessRuleLogic, defaultDeny, rules }))),
);

test.each(situations)(
  'it says that access widens exactly when it does: $accessRuleLogic, defaultDeny $defaultDeny, beside $rules',
  ({ rules, ...settings }) => {
    const config = { ...defaultConfig(), ...settings };
    const without = { requestRules: rules, responseRules: [] };
    const withIt = attached(without, mine, { config, rules: [] });
    expect(detached(withIt, mine)).toEqual(without);
    expect(ofAttaching({ entry: without }, mine, config).widens).toBe(letsInMore(config, without, withIt));
    expect(ofDetaching({ entry: withIt }, mine, config).widens).toBe(letsInMore(config, withIt, without));
  },
);

test('a row rule goes before the first column rule, and any other filter last', () => {
  const { rows, columns } = standardRules;
  const lists = { requestRules: [], responseRules: [rows.ruleId, columns.ruleId] };
  const filter = (action) => ({ ...blankRule, ruleId: 'new', ruleType: 'res-fil', actions: [action] });
  const policy = { config: defaultConfig(), rules: [rows, columns] };
  const place = (action) => attached(lists, filter(action), policy).responseRules.indexOf('new');
  expect(place({ kind: 'cel-rows', rowExpression: 'true' })).toBe(1);
  expect(place({ kind: 'columns' })).toBe(2);
});
