import type { Persona } from '@/lib/server/running';

interface Account extends Persona {
  portalRoles: string[];
  isAdmin?: true;
  /** The tenant's own roles and positions that the account holds. */
  roles?: string[];
  positions?: string[];
}

export const accounts: Account[] = [
  {
    email: 'access-admin@acme.test',
    hostName: 'acme',
    description: 'Decides who may call what, tries it and publishes it.',
    portalRoles: ['access-admin'],
    roles: ['auditor'],
  },
  {
    email: 'host-admin@acme.test',
    hostName: 'acme',
    description: "Runs the tenant's records, but cannot change access.",
    portalRoles: ['host-admin'],
    roles: ['manager'],
  },
  {
    email: 'api-admin@acme.test',
    hostName: 'acme',
    description: 'Keeps every API of the tenant and its specification.',
    portalRoles: ['api-admin'],
    roles: ['offer-admin'],
  },
  {
    email: 'user@acme.test',
    hostName: 'acme',
    description: 'Sees only the APIs that they or their position own.',
    portalRoles: [],
    roles: ['teller'],
    positions: ['offers-team'],
  },
  {
    email: 'teammate@acme.test',
    hostName: 'acme',
    description: 'Shares a position with user@acme.test.',
    portalRoles: [],
    roles: ['offer-viewer'],
    positions: ['offers-team'],
  },
  {
    email: 'access-admin@globex.test',
    hostName: 'globex',
    description: "Decides access in another tenant, and sees nothing of acme's.",
    portalRoles: ['access-admin'],
  },
  {
    email: 'host-admin@globex.test',
    hostName: 'globex',
    description: "Runs the other tenant's records.",
    portalRoles: ['host-admin'],
    roles: ['dispatcher'],
  },
  {
    email: 'admin@demo.test',
    hostName: 'acme',
    description: 'Administers the whole portal.',
    portalRoles: [],
    isAdmin: true,
  },
];

interface Tenant {
  hostName: string;
  roles: Record<string, string>;
  positions: Record<string, string>;
  /** Each position's parent. */
  tree: Record<string, string>;
  /** Each has its files in `prisma/demo/<apiId>`. */
  apis: { apiId: string; apiName: string; apiDesc: string; owner: string; ownerPositionId?: string }[];
  /** The folder of `prisma/demo` that holds its resource policy. */
  resources?: string;
}

export const tenants: Tenant[] = [
  {
    hostName: 'acme',
    resources: 'tools',
    roles: {
      auditor: 'Reads every account, without tax ids.',
      customer: 'Sees their own accounts and transfers.',
      manager: 'Runs a branch.',
      teller: 'Serves personal accounts at the counter.',
      'offer-admin': 'Creates and prices offers.',
      'offer-viewer': 'Sees the offers that are live, without margins.',
    },
    positions: {
      'retail-bank': 'Its holders also act for both teams.',
      'branch-team': 'The team behind the counter.',
      'offers-team': 'The team that owns the Offers API.',
    },
    tree: { 'branch-team': 'retail-bank', 'offers-team': 'retail-bank' },
    apis: [
      {
        apiId: 'accounts',
        apiName: 'Bank accounts',
        apiDesc: 'Accounts, transfers and customer profiles.',
        owner: 'api-admin@acme.test',
      },
      {
        apiId: 'offers',
        apiName: 'Offers',
        apiDesc: 'Product offers and their campaigns.',
        owner: 'user@acme.test',
        ownerPositionId: 'offers-team',
      },
    ],
  },
  {
    hostName: 'globex',
    roles: { dispatcher: 'Books and tracks shipments.', driver: 'Sees what is on the road.' },
    positions: {},
    tree: {},
    apis: [{ apiId: 'shipments', apiName: 'Shipments', apiDesc: 'Freight bookings.', owner: 'host-admin@globex.test' }],
  },
];
