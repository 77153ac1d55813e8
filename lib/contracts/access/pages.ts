import { page } from '@/lib/contracts/page';
import { getAccessDocument, importAccess } from './document';
import { accessItems } from './items';

const { policy, ...others } = accessItems;
const writes = [policy, ...Object.values(others)].flatMap(({ create, update, remove }) => [create, update, remove]);

export const accessPages = {
  resourcePolicy: page(
    'resource-policy',
    '/resource-policy',
    'Resource policy',
    getAccessDocument,
    ...writes,
    importAccess,
  ),
};
