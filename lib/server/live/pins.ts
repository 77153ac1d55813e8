import { type Published, readPublished } from './published';
import type { Live } from './services';

/** The revision that an instance is pinned to, by the instance's name. From memory. */
export function pinnedRevisions({ database: { prisma }, changes }: Live) {
  const pinsOf = changes.cached<Map<string | undefined, Published>>(async (hostId, last) => {
    const select = { revision: true, instance: { select: { instanceName: true } } };
    const rows = await prisma.deployment.findMany({ where: { hostId, pinned: true }, select });
    const revisions = new Map([...(last?.values() ?? [])].map((published) => [published.revision, published]));
    const pins = new Map<string | undefined, Published>();
    for (const { revision, instance } of rows) {
      const published = revisions.get(revision) ?? (await readPublished(prisma, hostId, revision));
      revisions.set(revision, published);
      pins.set(instance.instanceName, published);
    }
    return pins;
  });
  return async (hostId: string, instanceName?: string) => (await pinsOf(hostId)).get(instanceName);
}
