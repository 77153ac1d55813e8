import { useMemo } from 'react';
import { usePortalQuery } from '@/lib/client/hooks';
import { getAccessDocument } from '@/lib/contracts/access/document';
import { accessItems } from '@/lib/contracts/access/items';
import { emptyAccess } from '@/lib/policy/resource/types';
import { vocabularyOf } from './vocabulary';

const nothingYet = emptyAccess();

/** The whole resource policy of the draft or a revision. It is empty until it has loaded. */
export function useAccess(revision?: number) {
  const query = usePortalQuery(getAccessDocument, { revision });
  return { access: query.data?.access ?? nothingYet, query };
}

/** The names to offer in pick lists. */
export function useVocabulary(revision?: number) {
  const { access } = useAccess(revision);
  const hostRoles = usePortalQuery(accessItems.role.list, {}).data;
  return useMemo(() => vocabularyOf(access, hostRoles?.items.map(({ name }) => name) ?? []), [access, hostRoles]);
}
