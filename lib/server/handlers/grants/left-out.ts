import type { Finding } from '@/lib/policy/findings';
import type { Store } from '@/lib/server/policy-store/store';

/** For an export to a gateway that has no clock to end a grant by. */
export async function grantsLeftOut(store: Store): Promise<Finding[]> {
  const count = await store.grants.countOpen({ status: 'granted', kind: { not: 'permission' } });
  if (count === 0) return [];
  return [
    {
      severity: 'warning',
      code: 'export-temporary-grants',
      message: `${count} temporary ${count === 1 ? 'grant is' : 'grants are'} left out, because this gateway could not end one on time.`,
      advice:
        "There, people have only what their token holds. Lightkeeper's gateway and middleware apply temporary grants.",
    },
  ];
}
