import type { IncomingHttpHeaders } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import type { TokenUse } from '@/lib/policy/distribution/types';
import type { Live } from './services';

/** A service token, or an access admin's own. */
export interface Machine {
  hostId: string;
  /** The client app's name, or the admin's email. */
  name: string;
  mayUse(apiId: string): boolean;
}

export const createMachines = (_live: Live) => ({
  /** From memory. It throws 401 for a missing or dead token, and 403 for one that is not for this use. */
  async admit(_headers: IncomingHttpHeaders, _use: TokenUse): Promise<Machine> {
    throw portalError('refused', 'No.');
  },
});
