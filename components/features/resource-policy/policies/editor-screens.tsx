'use client';

import { type ReactNode, useMemo } from 'react';
import { crumbs } from '@/components/features/resource-policy/frame';
import { kinds } from '@/components/features/resource-policy/items/kinds';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { useUrlParams } from '@/components/shared/use-url-state';
import { ButtonLink } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import type { AccessRow } from '@/lib/contracts/access/items';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { PolicyEditor } from './policy-editor';
import { templates } from './templates';

function StoredPolicy({ name, children }: { name: string; children: (row: AccessRow<'policy'>) => ReactNode }) {
  const { data, error, refetch } = usePortalQuery(kinds.policy.read, { itemId: name });
  if (data) return children(data);
  const all = <ButtonLink href={links.resourcePolicy}>See all policies</ButtonLink>;
  return (
    <PageFrame page={pages.resourcePolicy} title={name} crumbs={crumbs}>
      {!error && <LoadingState />}
      {error && !isPortalError(error, 'notFound') && <ErrorState error={error} onRetry={refetch} />}
      {isPortalError(error, 'notFound') && (
        <EmptyState title="The draft has no such policy" action={all}>
          It may have been renamed or deleted.
        </EmptyState>
      )}
    </PageFrame>
  );
}

export function EditPolicyScreen() {
  const name = useUrlParams().get('name') ?? '';
  return (
    <StoredPolicy key={name} name={name}>
      {(row) => <PolicyEditor row={row} />}
    </StoredPolicy>
  );
}

const StartingPoints = ({ chosen }: { chosen: string | null }) => (
  <Section title="Start from">
    {templates.map(({ id, title, text }) => (
      <Link
        key={id}
        href={links.newAccessPolicy({ template: id })}
        aria-current={id === chosen || undefined}
        className="card px-3 py-2 hover:bg-subtle aria-[current]:border-accent"
      >
        <span className="block font-medium">{title}</span>
        <span className="block text-soft text-xs">{text}</span>
      </Link>
    ))}
  </Section>
);

export function NewPolicyScreen() {
  const params = useUrlParams();
  const [copy, template] = [params.get('copy'), params.get('template')];
  const start = useMemo(
    () => ({ ...kinds.policy.blank, ...templates.find(({ id }) => id === template)?.policy }),
    [template],
  );
  if (!copy) return <PolicyEditor key={template} start={start} aside={<StartingPoints chosen={template} />} />;
  return (
    <StoredPolicy key={copy} name={copy}>
      {(row) => <PolicyEditor start={{ ...row, name: `${row.name}-copy` }} />}
    </StoredPolicy>
  );
}
