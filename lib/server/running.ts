import type { AuthOptions } from 'next-auth';
import type { Capabilities } from '@/lib/contracts/portal';
import type { SingleSignOn } from './auth/oidc';
import type { Visitor } from './auth/session';

export interface Persona {
  email: string;
  hostName: string;
  description: string;
}

/** What pages may ask of the server that runs them. */
export interface RunningPortal {
  authOptions: AuthOptions;
  sso: SingleSignOn;
  /** Empty unless the demo runs. */
  personas: Persona[];
  capabilities(cookieHeader: string | null | undefined): Promise<Capabilities | undefined>;
  visitor(cookieHeader: string | null | undefined): Promise<Visitor | undefined>;
  needsSetup(): Promise<boolean>;
}

// Next's pages are a separate bundle from the server. They meet here, so the database is loaded only once.
const key = Symbol.for('lightkeeper');
const shared = globalThis as { [key]?: RunningPortal };

export function setRunningPortal(portal: RunningPortal): void {
  shared[key] = portal;
}

export function runningPortal(): RunningPortal {
  const portal = shared[key];
  if (!portal) throw new Error('The pages need the portal behind them. Start it with "lightkeeper serve".');
  return portal;
}
