import { z } from 'zod';
import { nameProblem } from '@/lib/policy/document/names';
import { ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import { capitalised } from '@/lib/policy/text';
import { command, policyAccess, query } from './define';
import {
  aggregateVersion,
  moment,
  NAME_LENGTH,
  nothing,
  policyText,
  requiredText,
  text,
  timestamp,
  unless,
  versionRef,
} from './fields';
import { listInput, listOutput } from './lists';

export const principalKinds = ['role', 'group', 'position', 'attribute'] as const;
export type PrincipalKind = (typeof principalKinds)[number];

export const principal = z.object({
  name: z.string(),
  description: z.string(),
  /** The roles that a role inherits from, or the position above a position. */
  parents: z.array(z.string()),
  members: z.int(),
  /** How many endpoints have a grant or a filter that names it. */
  uses: z.int(),
  aggregateVersion,
});
export type PrincipalRow = z.output<typeof principal>;

const member = z.object({
  name: z.string(),
  userId: z.string(),
  email: z.string(),
  value: z.string(),
  /** False if only single sign-on gave it. It then ends when the provider stops sending it. */
  direct: z.boolean(),
  startTs: timestamp.nullable(),
  endTs: timestamp.nullable(),
  /** Now is between the two, or a provider gives it too. */
  inForce: z.boolean(),
});
export type MemberRow = z.output<typeof member>;

const place = z.object({ apiId: z.string(), apiVersion: z.string(), endpoint: z.string() });
const permission = place.extend({ name: z.string(), value: z.string(), endpointId: z.string() });

const attributeValue = requiredText().superRefine(
  unless((value) => nameProblem({ dimension: 'attribute', name: `name${ATTRIBUTE_SEPARATOR}${value}` })),
);

/** Light Portal's switches, which are fixed here. They are read only to refuse the other setting. */
const positionReach = {
  inheritToAncestor: z
    .literal('Y', 'Whoever holds a position always acts for those below it. Send Y, or leave this out.')
    .nullish(),
  inheritToSibling: z.literal('N', 'A position never passes to those beside it. Send N, or leave this out.').nullish(),
};

/** A field of Light Portal's that would narrow what is asked, so it must not be passed over. */
const lacking = (advice: string) => z.null(advice).optional();
const undated = lacking('A grant has no dates. Put them on the membership.');

/** Roles, groups, positions and attributes are one kind of record, with one set of operations. */
function family(kind: PrincipalKind) {
  const Kind = capitalised(kind);
  const wireNames = { name: `${kind}Id`, description: `${kind}Desc`, value: 'attributeValue' };
  const shared = { access: policyAccess, wireNames };
  const ref = z.object({ name: text(NAME_LENGTH) });
  const description = text(2000).default('');
  const newName = policyText(NAME_LENGTH)
    .min(1, 'Fill this in.')
    .superRefine(unless((name) => nameProblem({ dimension: kind, name })))
    .refine((name) => !name.includes(ATTRIBUTE_SEPARATOR), `Leave out ${ATTRIBUTE_SEPARATOR}.`);
  const memberRef = ref.extend({ userId: z.uuid() });
  const value = kind === 'attribute' ? attributeValue : text(0).default('');
  const reach: Record<never, never> = kind === 'position' ? positionReach : {};
  const grant = ref.extend({ endpointId: z.uuid(), value });

  return {
    list: query({
      ...shared,
      name: `${kind}/get${Kind}`,
      summary: `List ${kind}s.`,
      input: listInput(['name', 'description'], wireNames),
      output: listOutput(principal),
    }),
    read: query({
      ...shared,
      name: `${kind}/getFresh${Kind}`,
      summary: `Read one ${kind}, with the endpoints that name it.`,
      input: ref,
      output: principal.extend({
        usedBy: z.array(place),
        children: z.array(z.string()),
        /** Why else it cannot be deleted. */
        keptBy: z.array(z.string()),
      }),
    }),
    create: command({
      ...shared,
      name: `${kind}/create${Kind}`,
      summary: `Create one ${kind}.`,
      input: z.object({ name: newName, description, ...reach }),
      output: principal,
    }),
    update: command({
      ...shared,
      name: `${kind}/update${Kind}`,
      summary: `Change the description of one ${kind}.`,
      input: ref.extend({ description, aggregateVersion, ...reach }),
      output: principal,
    }),
    remove: command({
      ...shared,
      name: `${kind}/delete${Kind}`,
      summary: `Delete one ${kind}. One that is in use is refused, and so is one with members unless withMembers is true.`,
      input: ref.extend({ aggregateVersion, withMembers: z.boolean().default(false) }),
      output: nothing,
    }),
    listMembers: query({
      ...shared,
      name: `${kind}/query${Kind}User`,
      summary: `List memberships: of one ${kind}, of one user, or all.`,
      input: listInput(['name', 'userId', 'email'], wireNames).extend(
        memberRef.extend({ value: text(NAME_LENGTH) }).partial().shape,
      ),
      output: listOutput(member),
    }),
    addMember: command({
      ...shared,
      name: `${kind}/create${Kind}User`,
      summary: `Give one ${kind} to a user of the host, or change its dates. A date that is left out is kept.`,
      input: memberRef.extend({ value, startTs: moment.nullish(), endTs: moment.nullish() }),
      output: member,
    }),
    removeMember: command({
      ...shared,
      name: `${kind}/delete${Kind}User`,
      summary: `Take one ${kind} from a user.`,
      input: memberRef,
      output: nothing,
    }),
    listPermissions: query({
      ...shared,
      name: `${kind}/query${Kind}Permission`,
      summary: `List the endpoints that the draft grants to one ${kind}, or to any.`,
      input: listInput(['name', 'apiId', 'apiVersion', 'endpoint', 'endpointId'], wireNames).extend(
        grant
          .omit({ value: true })
          .extend(versionRef.shape)
          .extend({ apiVersionId: lacking('Name a version by apiId and apiVersion.') })
          .partial().shape,
      ),
      output: listOutput(permission),
    }),
    addPermission: command({
      ...shared,
      name: `${kind}/create${Kind}Permission`,
      summary: `Grant an endpoint to one ${kind} in the draft. Its own filters stay.`,
      input: grant.extend({ startTs: undated, endTs: undated }),
      output: permission,
    }),
    removePermission: command({
      ...shared,
      name: `${kind}/delete${Kind}Permission`,
      summary: `Take an endpoint from one ${kind} in the draft. Its own filters stay.`,
      input: grant,
      output: permission,
    }),
  };
}

export const principals = {
  role: family('role'),
  group: family('group'),
  position: family('position'),
  attribute: family('attribute'),
};
