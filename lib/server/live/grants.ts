import { isDeepStrictEqual } from 'node:util';
import type { TemporaryGrant } from '@/lib/policy/grants/types';
import { unendedGrants } from '@/lib/server/policy-store/grants/tenure';
import type { Live } from './services';

/** A host's temporary grants that have not ended, from memory. The list is the same object until it changes. */
export const createGrants = ({ database, changes, published }: Live) =>
  changes.cached<TemporaryGrant[]>(async (hostId, last) => {
    const grants = await unendedGrants(database.prisma, hostId, async () => (await published(hostId))?.access);
    return last && isDeepStrictEqual(last, grants) ? last : grants;
  });
