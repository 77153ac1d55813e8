import { page } from '@/lib/contracts/page';
import { createSsoMapping, deleteSsoMapping, getSsoMapping } from './mappings';
import { createOidcProvider, deleteOidcProvider, getOidcProvider, updateOidcProvider } from './providers';

export const ssoPages = {
  providers: page(
    'sso-providers',
    '/providers',
    'Sign-in providers',
    getOidcProvider,
    createOidcProvider,
    updateOidcProvider,
    deleteOidcProvider,
  ),
  groupMappings: page(
    'sso-mappings',
    '/group-mappings',
    'Group mappings',
    getSsoMapping,
    createSsoMapping,
    deleteSsoMapping,
  ),
};
