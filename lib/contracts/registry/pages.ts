import { page } from '@/lib/contracts/page';
import { getEffectiveAccess, updateHandlerDescription } from './operations';

export const registryPages = {
  // No grant opens this page, since none lets a caller change the portal's own policy.
  portalHandlers: page(
    'portal-handlers',
    '/portal-handlers',
    'Portal handlers',
    updateHandlerDescription,
    updateHandlerDescription,
  ),
  effectiveAccess: page('effective-access', '/effective-access', 'Effective access', getEffectiveAccess),
};
