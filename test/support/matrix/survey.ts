import { isDeepStrictEqual } from 'node:util';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { createOidcProvider } from '@/lib/contracts/sso/providers';
import { createUserToken } from '@/lib/contracts/user';
import { hashPassword } from '@/lib/server/auth/password';
import { sessionCookie } from '@/test/support/session';
import { ownedToken } from './areas/fleet';
import { ownedGrant } from './areas/grants';
import { newProvider, newRecord, ownedRows, stock } from './rows';
import { PASSWORD, samples } from './samples';
import { openSandbox } from './sandbox';
import { callers, portalRoles, rules } from './table';

export const actionOf = ({ name }) => name.split('/')[1];

/** One signed-in user of each kind, each with a token. */
async function castOf(portal, tenant) {
  const cast = {};
  for (const name of callers) cast[name] = await tenant.member(...portalRoles.filter((role) => role === name));
  await tenant.call(principals.position.create, { name: 'team' });
  for (const { userId } of [cast.owner, cast.teammate]) {
    await tenant.call(principals.position.addMember, { name: 'team', userId });
  }
  await portal.database.prisma.user.updateMany({ data: { passwordHash: await hashPassword(PASSWORD) } });
  for (const id of ['shared', 'spare']) await cast.admin.call(createOidcProvider, newProvider(id));
  for (const member of Object.values(cast)) {
    const { userId, email: label } = member;
    const data = { providerId: 'shared', subject: userId, userId, label, heardAt: new Date() };
    await portal.database.prisma.identity.create({ data });
    const cookie = await sessionCookie(portal, userId);
    member.signedIn = await portal.authenticate({ cookie });
    member.authenticate = () => portal.authenticate({ cookie });
    member.tokenId = (await member.call(createUserToken, { name: 'home-owned' })).tokenId;
  }
  return cast;
}

/**
 * Calls every operation as every caller, and gives the outcomes by action, aim and caller. The aims are:
 *
 * - `home`: the rows of `owner`, in the caller's host. `neighbour`: those of another user there.
 * - `foreignHost`: the other host's rows, with its `hostId`. `foreignIds`: the same without it.
 * - `noHost`, `noIds`: the last two again, once the other host has never existed.
 * - `few`, `many`: a query from the cookie onwards, before and after the host gains rows.
 */
export async function survey({ portal, tenant: newTenant }, contracts) {
  const { undoing, trying } = await openSandbox(portal.database);
  const outcomes = Object.fromEntries(contracts.map((contract) => [actionOf(contract), {}]));
  const tenant = await newTenant();
  const cast = await castOf(portal, tenant);
  const platform = await cast.admin.call(records.platform.create, newRecord.platform('shared'));
  const everywhere = { platform, firstRevision: 1, spareHostId: (await newTenant()).hostId };
  const home = { ...everywhere, ...(await stock(tenant, 'home', cast.owner, 'team')) };

  /** `inputOf` gives nothing where the aim does not apply. */
  async function ask(aim, inputOf, { who = callers, afresh = false } = {}) {
    const askAll = (some) =>
      trying(async (attempt) => {
        for (const contract of some) {
          const action = actionOf(contract);
          for (const name of who) {
            const { signedIn, authenticate, tokenId } = cast[name];
            const input = inputOf(samples[action], { ...home, tokenId }, contract);
            if (!input) continue;
            const call = async () => portal.call(afresh ? await authenticate() : signedIn, contract, input);
            // The first call fills what the server keeps in memory.
            if (afresh) await attempt(call);
            outcomes[action][aim] = {
              ...outcomes[action][aim],
              [name]: { ...(await attempt(call)), userId: signedIn.userId },
            };
          }
        }
      });
    const needsApproval = (contract) => new Map(rules).get(actionOf(contract)).underApproval;
    await askAll(contracts.filter((contract) => !needsApproval(contract)));
    await undoing(async () => {
      await portal.database.pool.query('INSERT INTO "ApprovalRule" SELECT "hostId" FROM "Host"');
      await askAll(contracts.filter(needsApproval));
    });
  }
  const naming = (rows) => (sample, own) => !isDeepStrictEqual(sample(rows), sample(own)) && sample(rows);
  const queries = (sample, own, { kind }) => kind === 'query' && sample(own);
  const counted = { who: ['admin', 'owner'], afresh: true };

  await ask('few', queries, counted);
  const nextDoor = await tenant.member();
  const neighbour = {
    ...{ ...home, ...(await ownedRows(nextDoor, 'neighbour')) },
    ...(await ownedToken(tenant, nextDoor, 'neighbour')),
    ...(await ownedGrant(tenant, nextDoor, 'neighbour')),
  };
  await undoing(async () => {
    await stock(tenant, 'more', cast.owner, 'team');
    await cast.admin.call(records.platform.create, newRecord.platform('more'));
    await cast.admin.call(createOidcProvider, newProvider('more'));
    await newTenant();
    await ask('many', queries, counted);
  });

  const foreign = await undoing(async () => {
    const other = await newTenant();
    const stocked = await stock(other, 'foreign', await other.member());
    // Revisions count from 1 in each host, so only a later one is the other host's alone.
    const { revision } = await other.call(publish, { message: 'foreign' });
    const rows = { ...everywhere, ...stocked, revision };
    await ask('home', (sample, own) => sample(own));
    await ask('neighbour', naming(neighbour));
    await ask('foreignHost', (sample) => ({ ...sample(rows), hostId: rows.hostId }));
    await ask('foreignIds', naming(rows));
    return rows;
  });
  await ask('noHost', (sample) => ({ ...sample(foreign), hostId: foreign.hostId }), { who: callers.slice(1) });
  await ask('noIds', naming(foreign));
  return outcomes;
}
