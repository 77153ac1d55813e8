import { z } from 'zod';
import { type Access, PORTAL_HOST, PORTAL_VERSION, query } from '@/lib/contracts/define';
import { text, versionRef } from '@/lib/contracts/fields';
import type { LoaderAnswers } from '@/lib/policy/export/light-4j/loader';

// A filter on these would hand a gateway part of a policy.
const access: Access = { class: 'access-admin', entity: 'policy', fixed: true };
const input = versionRef.extend({ host: text().nullish() });

export const getServiceRule = query({
  name: 'service/getServiceRule',
  summary: "The published rules as light-4j's loader reads them. It takes a service token too.",
  access,
  input,
  output: z.custom<LoaderAnswers['serviceRule']>(),
});

export const getApiPermission = query({
  name: 'service/getApiPermission',
  summary: "The published grants and filters as light-4j's loader reads them. It takes a service token too.",
  access,
  input,
  output: z.custom<LoaderAnswers['permissions']>(),
});

const idOf = (name: string) => `${PORTAL_HOST}/${name}/${PORTAL_VERSION}`;

/** The two operations, under every id that a loader has asked for them by. */
export const loaderOperations = new Map(
  ['service', 'market'].flatMap((service): [string, typeof getServiceRule | typeof getApiPermission][] => [
    [idOf(`${service}/getServiceRule`), getServiceRule],
    [idOf(`${service}/getApiPermission`), getApiPermission],
    [idOf(`${service}/getServicePermission`), getApiPermission],
  ]),
);
