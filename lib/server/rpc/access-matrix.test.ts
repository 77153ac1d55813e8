import { beforeAll, describe, expect, test } from 'vitest';
import { contracts } from '@/lib/server/handlers';
import { samples } from '@/test/support/matrix/samples';
import { actionOf, survey } from '@/test/support/matrix/survey';
import { callers, rules } from '@/test/support/matrix/table';
import { withPortal } from '@/test/support/portal';

const world = withPortal();
const table = new Map(rules);
const known = contracts.filter((contract) => table.has(actionOf(contract)) && samples[actionOf(contract)]);

let outcomes;
beforeAll(async () => {
  outcomes = await survey(world, known);
}, 300_000);

const each = (answers = {}, read) =>
  Object.fromEntries(Object.entries(answers).map(([caller, answer]) => [caller, read(answer, caller)]));

/** A status, with the reason beside it where it is not the one expected. */
function expectStatuses(aim, answers, expected) {
  const got = each(answers, ({ status, error }, caller) =>
    [expected(caller)].flat().includes(status) ? expected(caller) : `${status} ${error?.description ?? error ?? ''}`,
  );
  expect.soft(got, aim).toEqual(each(answers, (_, caller) => expected(caller)));
}

const admits = ({ roles, others }, caller) => roles.includes(caller) || others !== undefined;

test('every operation has one row in the table and a sample input, and there are no others', () => {
  const actions = contracts.map(actionOf).sort();
  expect.soft(rules.map(([action]) => action).sort()).toEqual(actions);
  expect(Object.keys(samples).sort()).toEqual(actions);
});

test.each(callers)('the capabilities of %s list what the table allows', (caller) => {
  const { operations } = outcomes.getEffectiveCapabilities.home[caller].result;
  const allowed = known.filter((contract) => admits(table.get(actionOf(contract)), caller));
  expect(operations.filter((id) => known.some((contract) => contract.id === id))).toEqual(allowed.map(({ id }) => id));
});

describe.each(known.map((contract) => [actionOf(contract), contract]))('%s', (action, contract) => {
  const rule = table.get(action);
  const { roles, others, personal, withForeignIds = [], withUnknownIds = [400, 404], visiting = 200 } = rule;
  const reaches = (caller, owners) => roles.includes(caller) || owners.includes(caller);
  const owners = personal ? callers : rule.soleOwner ? ['owner'] : ['owner', 'teammate'];

  test('is open to whom the table says', () => {
    const { home, neighbour, foreignHost, foreignIds } = outcomes[action];
    expect(Object.keys(home)).toEqual(callers);
    if (others === 'own') expect(neighbour).toBeDefined();
    const on = (rowOwners) => (caller) => {
      if (!admits(rule, caller)) return 403;
      return others !== 'own' || reaches(caller, rowOwners) ? 200 : 404;
    };
    expectStatuses('their own host', home, on(owners));
    expectStatuses("another owner's row", neighbour, on([]));
    expectStatuses('the other host', foreignHost, (caller) => (caller === 'admin' ? visiting : 403));
    expectStatuses("the other host's ids", foreignIds, (caller) => {
      if (!admits(rule, caller)) return 403;
      return withForeignIds.includes(caller) ? 200 : withUnknownIds;
    });
  });

  test('tells nothing of rows out of reach', () => {
    const { home, foreignHost, foreignIds, noHost, noIds } = outcomes[action];
    const answer = ({ status, error }) => ({ status, error });
    const { admin: _, ...tenants } = foreignHost;
    expect(each(tenants, answer)).toEqual(each(noHost, answer));
    // An admin may know which hosts there are.
    const exempt = (read) => (outcome, caller) =>
      caller === 'admin' && action === 'switchUserHost' ? null : read(outcome);
    expect(each(foreignIds, exempt(answer))).toEqual(each(noIds, exempt(answer)));

    const showing = (text) => callers.filter((caller) => JSON.stringify(home[caller].result ?? '').includes(text));
    expect(showing('foreign')).toEqual([]);
    if (others !== 'list') return;
    expect(showing('home-owned')).toEqual(callers.filter((caller) => reaches(caller, owners)));
    expect(showing('neighbour-owned')).toEqual(callers.filter((caller) => reaches(caller, [])));
  });

  test('writes only when it succeeds, and then with an event', () => {
    for (const [aim, answers] of Object.entries(outcomes[action])) {
      const got = each(answers, ({ writes, userId }) => {
        const recorded = ({ table, values }) =>
          table === 'AuditEvent' && values.includes(contract.id) && values.includes(userId);
        return writes.some(recorded) ? 'event' : writes.length > 0 && !rule.noEvent ? 'writes alone' : 'nothing';
      });
      const changes = contract.kind === 'command' && !rule.noEvent;
      expect(got, aim).toEqual(each(answers, ({ status }) => (changes && status === 200 ? 'event' : 'nothing')));
    }
  });

  if (contract.kind === 'command') return;
  test('makes no more queries with more rows', () => {
    const { few, many } = outcomes[action];
    expect(few.admin.status).toBe(200);
    expect(few.admin.result.items ?? ['not a list']).not.toEqual([]);
    for (const caller of Object.keys(few))
      expect(many[caller].statements, caller).toBeLessThanOrEqual(few[caller].statements);
  });
});
