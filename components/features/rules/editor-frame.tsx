'use client';

import type { ReactNode } from 'react';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { pages } from '@/lib/contracts/pages';

export const RULE_FORM = 'rule-form';

export const ruleCrumbs = [{ href: links.rules, label: pages.rules.title }];

interface EditorFrameProps {
  title: ReactNode;
  actions: ReactNode;
  aside: ReactNode;
  unsaved: boolean;
  onSubmit: () => void;
  children: ReactNode;
}

export function EditorFrame({ title, actions, aside, unsaved, onSubmit, children }: EditorFrameProps) {
  const { question } = useDiscardGuard(unsaved);
  return (
    <PageFrame page={pages.rules} title={title} crumbs={ruleCrumbs} actions={actions}>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <form
          id={RULE_FORM}
          noValidate
          className="grid grid-cols-1 gap-5"
          onSubmit={(event) => {
            event.preventDefault();
            onSubmit();
          }}
        >
          {children}
        </form>
        {aside}
      </div>
      {question}
    </PageFrame>
  );
}
