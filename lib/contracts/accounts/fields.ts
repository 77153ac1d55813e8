import { z } from 'zod';
import { requiredText, text, timestamp } from '@/lib/contracts/fields';

export const emailAddress = z.string().trim().toLowerCase().max(254).pipe(z.email('Enter an email address.'));

export const newPassword = text(200).min(12, 'Use at least 12 characters.');

export const hostName = requiredText(100);

export const portalRoles = z
  .array(text(100))
  .max(50)
  .transform((roles) => [...new Set(roles)].sort());

/** `link` is a path on the portal. It is shown once, and works once. */
export const oneTimeLink = z.object({ email: z.string(), link: z.string(), expiresAt: timestamp });
export type OneTimeLink = z.output<typeof oneTimeLink>;
