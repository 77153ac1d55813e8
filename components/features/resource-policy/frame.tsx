'use client';

import { Activity, Download, Upload } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { RESOURCE_POLICY } from '@/components/features/decisions/use-selection';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { ButtonLink } from '@/components/ui/button';
import { LinkTabs } from '@/components/ui/tabs';
import { importAccess } from '@/lib/contracts/access/document';
import { pages } from '@/lib/contracts/pages';

const tabs = [
  { label: 'Policies', href: links.resourcePolicy },
  { label: 'Roles', href: links.accessTab('roles') },
  { label: 'Permissions', href: links.accessTab('permissions') },
  { label: 'Resource rules', href: links.accessTab('rules') },
  { label: 'Subjects', href: links.accessTab('subjects') },
  { label: 'Resources', href: links.accessTab('resources') },
  { label: 'Tester', href: links.tester() },
];

export const crumbs = [{ href: links.resourcePolicy, label: pages.resourcePolicy.title }];

/** The header and tabs that the lists and the tester share. */
export function ResourcePolicyFrame({ children }: { children: ReactNode }) {
  const pathname = usePathname();
  const actions = (
    <>
      <IfCan call={pages.decisions.read}>
        <ButtonLink variant="ghost" icon={Activity} href={links.decisions({ api: RESOURCE_POLICY })}>
          Decisions
        </ButtonLink>
      </IfCan>
      <IfCan call={importAccess}>
        <ButtonLink icon={Upload} href={links.accessTab('import')}>
          Import
        </ButtonLink>
      </IfCan>
      <ButtonLink icon={Download} href={links.accessTab('export')}>
        Export
      </ButtonLink>
    </>
  );
  return (
    <PageFrame fill page={pages.resourcePolicy} actions={actions}>
      <LinkTabs
        label="Resource policy"
        className="px-6 max-md:overflow-x-auto"
        tabs={tabs.map((tab) => ({ ...tab, current: tab.href === pathname }))}
      />
      {children}
    </PageFrame>
  );
}

export const TabBody = ({ description, children }: { description?: ReactNode; children: ReactNode }) => (
  <div className="relative min-h-0 flex-1 overflow-y-auto">
    <div className="mx-auto grid max-w-6xl grid-cols-1 gap-4 px-6 py-4">
      {description && <p className="max-w-4xl text-soft">{description}</p>}
      {children}
    </div>
  </div>
);
