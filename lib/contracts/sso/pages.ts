import { page } from '@/lib/contracts/page';
import { createSsoMapping, getSsoMapping } from './mappings';
import { createOidcProvider, getOidcProvider } from './providers';

export const ssoPages = {
  providers: page('sso-providers', '/providers', 'Sign-in providers', getOidcProvider, createOidcProvider),
  groupMappings: page('sso-mappings', '/group-mappings', 'Group mappings', getSsoMapping, createSsoMapping),
};
