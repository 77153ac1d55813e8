import { getHostContact } from '@/lib/contracts/contacts';
import { answer } from '@/lib/server/rpc/handler';

export const contactHandler = answer(getHostContact, async ({ role }, { store }) => ({
  emails: await store.contacts.holding(role),
}));
