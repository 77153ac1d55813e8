import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import type { Column } from './data-table';
import { Expiry } from './expiry';
import { TimeAgo } from './time-ago';

const lifetimes = [
  { value: '7', label: 'In 7 days' },
  { value: '30', label: 'In 30 days' },
  { value: '90', label: 'In 90 days' },
  { value: '365', label: 'In a year' },
  { value: '', label: 'Never' },
];

export const expiryAfter = (days: string) =>
  days ? new Date(Date.now() + Number(days) * 86_400_000).toISOString() : null;

export const LifetimeField = ({ days, onChange }: { days: string; onChange: (days: string) => void }) => (
  <Field label="Expires">
    <Select options={lifetimes} value={days} onChange={onChange} />
  </Field>
);

const className = 'w-36 text-soft';

export const lifetimeColumns: Column<{ createdAt: string; lastUsedAt: string | null; expiresAt: string | null }>[] = [
  { header: 'Created', sortBy: 'createdAt', className, cell: (token) => <TimeAgo at={token.createdAt} /> },
  {
    header: 'Last used',
    sortBy: 'lastUsedAt',
    className,
    cell: ({ lastUsedAt }) => (lastUsedAt ? <TimeAgo at={lastUsedAt} /> : 'Not yet'),
  },
  {
    header: 'Expires',
    sortBy: 'expiresAt',
    className,
    cell: ({ expiresAt }) => (expiresAt ? <Expiry at={expiresAt} /> : 'Never'),
  },
];
