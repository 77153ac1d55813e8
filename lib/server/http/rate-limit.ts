import type { ServerResponse } from 'node:http';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { portalError } from '@/lib/contracts/errors';
import type { Caller } from '@/lib/server/auth/caller';
import { note } from './request-log';

export const USUAL_RATE_LIMIT = 6000;

/** Counts a user's call, and refuses it past `perMinute`. Each replica counts for itself. 0 is no limit. */
export function createRateLimit(perMinute: number) {
  const limiter = perMinute > 0 ? new RateLimiterMemory({ points: perMinute, duration: 60 }) : undefined;

  return async ({ hostId, userId }: Caller, response: ServerResponse): Promise<void> => {
    note(response, { hostId, userId });
    await limiter?.consume(userId).catch(({ msBeforeNext }: RateLimiterRes) => {
      const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
      response.setHeader('retry-after', seconds);
      throw portalError('tooMany', `You have made ${perMinute} calls within a minute. Try again in ${seconds} s.`);
    });
  };
}
