// How an enforcement point asks the portal for its policy, and tells how it is doing.

export const POLICY_PATH = '/enforce/v1/policy';
export const STATUS_PATH = '/enforce/v1/status';

/** The longest that the portal holds a pull open. Load balancers close a quiet connection after 30 seconds or more. */
export const WAIT_SECONDS = 25;

export const HEARTBEAT_MS = 20_000;

/** The portal's answer when the revision that an instance should run lacks its API version. */
export interface NoBundle {
  absent: true;
  /** Absent until the host first publishes. */
  revision?: number;
}

export interface Problem {
  code: string;
  message: string;
  advice: string;
  /** `rule.yml:4:7`, an endpoint's key or a rule's id. */
  place?: string;
}

/** What every enforcement point can say of its policy. */
export interface RegistryFacts {
  /** False only if the policy in force turns access control off. */
  enabled: boolean;
  /** While this is false, every request is denied. */
  rulesLoaded: boolean;
  ruleBodies: number;
  endpointMappings: number;
  revision?: number;
  digest?: string;
  lastReload?: { status: 'ok' | 'failed'; at: string };
  /** Why the policy in force may not be the newest. */
  errors: Problem[];
}

interface DecisionCounts {
  sent: number;
  dropped: number;
  waiting: number;
}

export interface StatusReport extends RegistryFacts {
  instance: string;
  apiId: string;
  apiVersion: string;
  decisions: DecisionCounts;
  /** It is shutting down, so its silence from now on is no fault. */
  stopped: boolean;
}
