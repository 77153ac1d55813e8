/**
 * `roles` may call the operations for every row of their host, and `admin` for every host. The others are refused,
 * unless `others` says that they may call it too (`call`), reach only the rows they own (`own`), or list only those
 * (`list`). What follows departs from the usual:
 *
 * - `withForeignIds`: the callers who succeed with the other host's ids, since they only choose a name or a place.
 * - `visiting`: what `admin` gets in a host that they do not belong to.
 * - `withUnknownIds`: what the other host's ids get, where that is not 400 or 404.
 * - `underApproval`: it is called while the hosts require approval.
 * - `noEvent`: a command that changes nothing in a host.
 * - `soleOwner`: the row is `owner`'s alone, and no position shares it.
 * - `personal`: each caller has a row of their own, which no position shares.
 */
export const rule = (roles, actions, more = {}) =>
  actions
    .trim()
    .split(/\s+/)
    .map((action) => [action, { roles: ['admin', ...roles], ...more }]);

export const [call, own, list] = [{ others: 'call' }, { others: 'own' }, { others: 'list' }];
