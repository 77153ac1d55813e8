import { z } from 'zod';
import { momentOf } from '@/components/shared/local-time';
import { moment } from '@/lib/contracts/fields';
import { createTemporaryGrant, type GrantOrigin } from '@/lib/contracts/grants/grants';

/** In hours. The empty one stands for dates of the user's own. */
export const lengths = Object.entries({
  '1 hour': '1',
  '8 hours': '8',
  '1 day': '24',
  '1 week': '168',
  'Pick dates': '',
}).map(([label, value]) => ({ label, value }));

const { shape } = createTemporaryGrant.input;
const time = z.string().transform(momentOf);
export const blank = { userId: '', name: '', resourceType: '', resourceId: '', reason: '', startTs: '', endTs: '' };

export const schemaFor = (origin: GrantOrigin) =>
  z
    .object({
      userId: origin === 'request' ? z.string() : shape.userId,
      name: z.string().min(1, 'Choose one.'),
      ...{ resourceType: shape.resourceType, resourceId: shape.resourceId, reason: shape.reason },
      ...{ hours: z.string(), startTs: time.pipe(moment.nullable()), endTs: time.pipe(moment.nullable()) },
    })
    .refine(({ hours, endTs }) => hours || endTs, { path: ['endTs'], message: 'Fill this in.' });
