'use client';

import { clsx } from 'clsx';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { CloseButton } from './dialog';
import { useReturnFocus } from './use-return-focus';

const widths = { sm: 'max-w-lg', md: 'max-w-2xl', lg: 'max-w-5xl' };

interface SidePanelProps {
  title: ReactNode;
  description?: ReactNode;
  onClose: () => void;
  footer?: ReactNode;
  size?: keyof typeof widths;
  /** Replaces the body's padding and layout. */
  className?: string;
  children: ReactNode;
}

/** A dialog along the right edge, open for as long as it is rendered. */
export function SidePanel(props: SidePanelProps) {
  const { title, description, onClose, footer, size = 'sm', children } = props;
  const { className = 'grid grid-cols-1 content-start gap-6 p-5' } = props;
  const returnFocus = useReturnFocus();
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex justify-end bg-scrim/60">
          <Radix.Content
            // The focus would otherwise land on Close, where a second Enter shuts the panel again.
            onOpenAutoFocus={(event) => {
              event.preventDefault();
              if (event.target instanceof HTMLElement) event.target.focus();
            }}
            onCloseAutoFocus={returnFocus}
            {...(!description && { 'aria-describedby': undefined })}
            className={clsx(
              'flex w-full flex-col border-l bg-surface shadow-float outline-none motion-safe:animate-slide',
              widths[size],
            )}
          >
            <div className="flex items-start gap-3 border-b py-3 pr-3 pl-5">
              <div className="wrap-anywhere min-w-0 flex-1 pt-0.5">
                <Radix.Title className="font-semibold text-base">{title}</Radix.Title>
                {description && <Radix.Description className="mt-0.5 text-soft">{description}</Radix.Description>}
              </div>
              <CloseButton />
            </div>
            <div className={clsx('min-h-0 flex-1 overflow-y-auto', className)}>{children}</div>
            {footer && <div className="flex items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
