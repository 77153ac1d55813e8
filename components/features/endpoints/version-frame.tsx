'use client';

import { ChevronDown, SearchX, Upload } from 'lucide-react';
import { useRouter, useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';
import { links } from '@/components/shared/links';
import { PageGuard, PageHeader } from '@/components/shared/page-frame';
import { canSee, useCan, useCapabilities } from '@/components/shared/use-capabilities';
import { useUrlParams } from '@/components/shared/use-url-state';
import { Button, ButtonLink } from '@/components/ui/button';
import { Menu, MenuChoices } from '@/components/ui/menu';
import { EmptyState } from '@/components/ui/states';
import { LinkTabs } from '@/components/ui/tabs';
import { usePortalQuery } from '@/lib/client/hooks';
import { getFreshApi, importApi } from '@/lib/contracts/api';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { useVersionRef } from './use-version-ref';

const tabs = [
  { page: pages.access, segment: null, link: links.grid },
  { page: pages.endpoints, segment: 'endpoints', link: links.endpoints },
  { page: pages.settings, segment: 'settings', link: links.settings },
  { page: pages.export, segment: 'export', link: links.export },
];

function Frame({ children }: { children: ReactNode }) {
  const version = useVersionRef();
  const { apiId, apiVersion } = version;
  const router = useRouter();
  const segment = useSelectedLayoutSegment();
  const capabilities = useCapabilities();
  const canImport = useCan(importApi);
  const { data: api, error } = usePortalQuery(getFreshApi, { apiId });
  const versions = api?.versions.map(({ apiVersion: value }) => ({ value, label: value })) ?? [];
  const missing = api ? !versions.some(({ value }) => value === apiVersion) : isPortalError(error, 'notFound');
  // A revision can hold a version that the draft no longer has.
  const exportsRevision = useUrlParams().has('revision') && segment === 'export';
  const here = tabs.find((tab) => tab.segment === segment)?.link ?? links.grid;

  const trigger = (
    <Button size="sm" aria-label={`Version ${apiVersion}`} className="ml-1.5 font-mono">
      <span className="max-w-48 truncate">{apiVersion}</span>
      <ChevronDown className="text-faint" />
    </Button>
  );
  const switcher = api && (
    <Menu trigger={trigger} align="start">
      <MenuChoices
        label="Version"
        value={apiVersion}
        options={versions}
        onChange={(next) => router.push(here({ apiId, apiVersion: next }))}
      />
    </Menu>
  );
  const importAgain = canImport && !missing && (
    <ButtonLink icon={Upload} href={links.import(version)}>
      Import again
    </ButtonLink>
  );

  return (
    <>
      <PageHeader
        crumbs={[{ href: links.apis, label: pages.apis.title }]}
        title={api?.apiName ?? apiId}
        beside={switcher}
        actions={importAgain}
      />
      {missing && !exportsRevision ? (
        <EmptyState
          icon={SearchX}
          title={api ? `${api.apiName} has no version ${apiVersion}` : `There is no API ${apiId}`}
          action={<ButtonLink href={links.apis}>See all APIs</ButtonLink>}
        >
          It may have been deleted, or it may not be yours to see.
        </EmptyState>
      ) : (
        <>
          <LinkTabs
            label="API version"
            className="px-6"
            tabs={tabs
              .filter(({ page }) => canSee(capabilities, page))
              .map((tab) => ({ href: tab.link(version), label: tab.page.title, current: tab.segment === segment }))}
          />
          <div className="flex min-h-0 flex-1 flex-col">{children}</div>
        </>
      )}
    </>
  );
}

/** The name, version switcher and tabs that the pages of an API version share. */
export const VersionFrame = ({ children }: { children: ReactNode }) => (
  <PageGuard page={pages.endpoints}>
    <Frame>{children}</Frame>
  </PageGuard>
);
