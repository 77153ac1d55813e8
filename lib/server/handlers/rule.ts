import { fieldError, portalError } from '@/lib/contracts/errors';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import {
  createRule,
  deleteRule,
  getFreshRule,
  getRule,
  getRuleUse,
  type RuleFields,
  updateRule,
} from '@/lib/contracts/rule';
import { readDocument } from '@/lib/policy/document/read';
import type { RuleBody } from '@/lib/policy/document/types';
import { validateDocument, validateRule } from '@/lib/policy/document/validate';
import { assemble, listedEntries, rulesOf } from '@/lib/policy/draft/assemble';
import { found, requireCurrent } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { refuseErrors, refuseInUse } from './refusals';
import { checkPortalEntries } from './registry/portal-entries';

/** Reads a rule as the runtime reads it in a file, so that the portal stores nothing that would not load. */
function readBody(fields: RuleFields): RuleBody {
  const { document, findings } = readDocument({ rules: { ruleBodies: { [fields.ruleId]: fields } } });
  refuseErrors(findings);
  const body = found(document.rules[0], 'The rule');
  refuseErrors(validateRule(body));
  return body;
}

async function editable(store: Store, ruleId: string, aggregateVersion: number) {
  const rule = await store.rules.get(ruleId);
  if (rule.standard)
    throw portalError('invalid', `"${ruleId}" is a standard rule, which the grid relies on. Copy it instead.`);
  requireCurrent(rule, aggregateVersion, `rule "${ruleId}"`);
  return rule;
}

/** A new phase or action may not suit an endpoint that the rule is attached to. */
async function refuseIfItBreaksUsers(context: HandlerContext, body: RuleBody) {
  const { store } = context;
  const library = (await store.rules.library()).set(body.ruleId, body);
  for (const { apiId, config, endpoints } of await store.drafts.all()) {
    const users = endpoints.filter(({ entry }) => rulesOf(entry).includes(body.ruleId));
    refuseErrors(validateDocument(assemble({ config, endpoints: users }, library)));
    if (isPortalApi({ apiId }))
      checkPortalEntries(listedEntries({ endpoints: users }), { config, rules: library }, context);
  }
}

const firstFew = { offset: 0, limit: 5, globalFilter: '', filters: [], sorting: [] };

export const ruleHandlers = [
  answer(getRule, (input, { store }) => store.rules.list(input)),

  answer(getFreshRule, ({ ruleId }, { store }) => store.rules.get(ruleId)),

  answer(getRuleUse, (input, { store }) => store.rules.listUses(input.ruleId, input)),

  perform(createRule, async (fields, { store }) => {
    const { ruleId } = fields;
    if (await store.rules.find(ruleId)) throw fieldError('ruleId', `A rule already has the id "${ruleId}".`, 'exists');
    const after = readBody(fields);
    await store.rules.save([after]);
    return { result: await store.rules.get(ruleId), audit: { entityId: `rule/${ruleId}`, after } };
  }),

  perform(updateRule, async ({ aggregateVersion, ...fields }, context) => {
    const { store } = context;
    const { ruleId, body: before, uses } = await editable(store, fields.ruleId, aggregateVersion);
    const after = readBody(fields);
    if (uses > 0) await refuseIfItBreaksUsers(context, after);
    await store.rules.save([after]);
    return { result: await store.rules.get(ruleId), audit: { entityId: `rule/${ruleId}`, before, after } };
  }),

  perform(deleteRule, async ({ ruleId, aggregateVersion }, { store }) => {
    const { body: before } = await editable(store, ruleId, aggregateVersion);
    const { total, items } = await store.rules.listUses(ruleId, firstFew);
    refuseInUse(`Rule "${ruleId}"`, total, items);
    await store.rules.remove(ruleId);
    return { result: {}, audit: { entityId: `rule/${ruleId}`, before } };
  }),
];
