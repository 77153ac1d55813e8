import { z } from 'zod';
import { requiredText, text } from './fields';

/** The one call made before anyone can sign in, so it stands outside the dispatcher. The printed link's token admits it. */
export const SETUP_ROUTE = '/portal/setup';

export const setupInput = z.object({
  token: z.string().max(200),
  hostName: requiredText(100),
  email: z.email('Enter an email address.').max(254).toLowerCase(),
  password: text(200).min(12, 'Use at least 12 characters.'),
});
export type SetupInput = z.input<typeof setupInput>;
