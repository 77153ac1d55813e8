import { type GrantKind, getTemporaryGrant, getTemporaryGrantOverview } from '@/lib/contracts/grants/grants';
import { isInForce } from '@/lib/policy/grants/people';
import { answer, type Handler } from '@/lib/server/rpc/handler';
import { openingHandlers } from './open';
import { settlingHandlers } from './settle';
import { showing } from './shown';
import { grantablePermissions } from './terms';

const byKind = (namesOf: (kind: GrantKind) => string[]) => ({
  role: namesOf('role'),
  group: namesOf('group'),
  position: namesOf('position'),
  permission: namesOf('permission'),
});

export const grantHandlers: Handler[] = [
  answer(getTemporaryGrant, async (input, context) => {
    const { total, rows } = await context.store.grants.list(input);
    return { total, items: rows.map(await showing(rows, context)) };
  }),

  answer(getTemporaryGrantOverview, async (_, { store, caller: { userId } }) => {
    const [principals, permissions] = [await store.principals.all(), await grantablePermissions(store)];
    const grantable = byKind((kind) =>
      kind === 'permission'
        ? permissions
        : principals.flatMap(({ dimension, name }) => (dimension === kind ? name : [])),
    );
    const tenure = await store.grants.tenures(userId);
    const holds = (kind: GrantKind, name: string) =>
      tenure(userId, { kind, name }).some((span) => isInForce(span, Date.now()));
    const { count } = store.grants;
    return {
      counts: {
        active: await count('active'),
        upcoming: await count('upcoming'),
        requested: await count('requested'),
        ended: await count('ended'),
      },
      grantable,
      delegable: byKind((kind) => grantable[kind].filter((name) => holds(kind, name))),
      approvalRequired: await store.approvals.required(),
    };
  }),

  ...openingHandlers,
  ...settlingHandlers,
];
