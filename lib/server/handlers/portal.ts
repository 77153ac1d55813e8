import { pages } from '@/lib/contracts/pages';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { answer } from '@/lib/server/rpc/handler';

export const portalHandlers = [
  answer(getEffectiveCapabilities, async (_, { caller, demo, scopeOf, contracts }) => ({
    hostId: caller.hostId,
    hostName: caller.hostName,
    user: caller,
    demo,
    pages: Object.values(pages).map(({ pageId, route, read, write }) => ({
      pageId,
      route,
      visible: scopeOf(read) !== 'none',
      readScope: scopeOf(read),
      writeScope: write ? scopeOf(write) : 'none',
    })),
    operations: contracts.filter((contract) => scopeOf(contract) !== 'none').map(({ id }) => id),
  })),
];
