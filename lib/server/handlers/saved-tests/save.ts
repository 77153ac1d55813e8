import { portalError } from '@/lib/contracts/errors';
import type { VersionRef } from '@/lib/contracts/fields';
import type { PolicyTest } from '@/lib/policy/saved-tests/types';
import type { Store } from '@/lib/server/policy-store/store';

/** They all run at every preview. */
const MOST_TESTS = 10_000;

/** Checks go to the resource policy, and the rest to the version. It gives their ids. */
export async function saveTests(store: Store, ref: VersionRef | undefined, tests: readonly PolicyTest[]) {
  const isCheck = ({ question }: PolicyTest) => 'check' in question;
  const requests = tests.filter((test) => !isCheck(test));
  if (requests.length > 0 && !ref) throw portalError('invalid', 'A test of a request needs its apiId and apiVersion.');
  const ids = [
    ...(await store.tests.save(ref, requests)),
    ...(await store.tests.save(undefined, tests.filter(isCheck))),
  ];
  if (ids.length > 0 && (await store.tests.count()) > MOST_TESTS)
    throw portalError('tooLarge', `A host holds at most ${MOST_TESTS} saved tests.`);
  return ids;
}
