'use client';

import { clsx } from 'clsx';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button';
import { useReturnFocus } from './use-return-focus';

const widths = { sm: 'max-w-md', md: 'max-w-xl', lg: 'max-w-3xl' };

interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  onClose: () => void;
  /** Runs on Enter and on a `type="submit"` button. */
  onSubmit?: () => void;
  footer?: ReactNode;
  size?: keyof typeof widths;
  role?: 'dialog' | 'alertdialog';
  children?: ReactNode;
}

/** Open for as long as it is rendered, so each opening starts with fresh state. */
export function Dialog({
  title,
  description,
  onClose,
  onSubmit,
  footer,
  size = 'sm',
  role = 'dialog',
  children,
}: DialogProps) {
  const returnFocus = useReturnFocus();
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim p-4 pt-[10vh] motion-safe:animate-appear">
          <Radix.Content
            role={role}
            onCloseAutoFocus={returnFocus}
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => onSubmit && event.preventDefault()}
            {...(!description && { 'aria-describedby': undefined })}
            className={clsx('floating relative flex max-h-full w-full outline-none', widths[size])}
          >
            <form
              noValidate
              className="flex min-w-0 flex-1 flex-col"
              onSubmit={(event) => {
                event.preventDefault();
                // React would carry the event through the portal to a form that rendered this dialog.
                event.stopPropagation();
                onSubmit?.();
              }}
            >
              <div className="wrap-anywhere grid gap-1 py-4 pr-12 pl-5">
                <Radix.Title className="font-semibold text-base">{title}</Radix.Title>
                {description && <Radix.Description className="text-soft">{description}</Radix.Description>}
              </div>
              {children && (
                <div className="grid grid-cols-1 gap-4 overflow-y-auto px-5 pt-0.5 pb-5 empty:hidden">{children}</div>
              )}
              {footer && <div className="flex justify-end gap-2 border-t px-5 py-3">{footer}</div>}
            </form>
            <CloseButton className="absolute top-3.5 right-3.5" />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

export function CloseButton({ className }: { className?: string }) {
  return (
    <Radix.Close
      aria-label="Close"
      className={clsx(
        'grid size-7 shrink-0 place-items-center rounded-md text-soft hover:bg-muted hover:text-ink',
        className,
      )}
    >
      <X />
    </Radix.Close>
  );
}

type FormDialogProps = Omit<DialogProps, 'footer'> & {
  submitLabel: string;
  onSubmit: () => void;
  busy?: boolean;
  disabled?: boolean;
  danger?: boolean;
};

export function FormDialog({ submitLabel, busy, disabled, danger, ...props }: FormDialogProps) {
  const footer = (
    <>
      <Button onClick={props.onClose}>Cancel</Button>
      <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={busy} disabled={disabled}>
        {submitLabel}
      </Button>
    </>
  );
  return <Dialog footer={footer} {...props} />;
}

type ConfirmDialogProps = Omit<FormDialogProps, 'submitLabel' | 'onSubmit' | 'role'> & {
  confirmLabel: string;
  onConfirm: () => void;
};

export function ConfirmDialog({ confirmLabel, onConfirm, ...props }: ConfirmDialogProps) {
  return <FormDialog role="alertdialog" submitLabel={confirmLabel} onSubmit={onConfirm} {...props} />;
}
