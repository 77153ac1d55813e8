import { useRouter } from 'next/navigation';
import { useLayoutEffect, useState } from 'react';
import { ConfirmDialog } from '@/components/ui/dialog';

/** While there are unsaved edits, asks before a link is followed, the tab is closed, or anything passed to `guard`. */
export function useDiscardGuard(unsaved: boolean) {
  const router = useRouter();
  const [waiting, setWaiting] = useState<{ leave: () => void }>();

  useLayoutEffect(() => {
    if (!unsaved) return;
    function onClick(event: MouseEvent) {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (!link || link.target || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      event.stopPropagation();
      setWaiting({ leave: () => router.push(link.href) });
    }
    const listening = new AbortController();
    window.addEventListener('click', onClick, { capture: true, signal: listening.signal });
    window.addEventListener('beforeunload', (event) => event.preventDefault(), { signal: listening.signal });
    return () => listening.abort();
  }, [unsaved, router]);

  const stay = () => setWaiting(undefined);
  return {
    guard: (leave: () => void) => (unsaved ? setWaiting({ leave }) : leave()),
    question: waiting && (
      <ConfirmDialog
        title="Discard your changes?"
        description="They have not been saved."
        confirmLabel="Discard"
        danger
        onConfirm={() => {
          stay();
          waiting.leave();
        }}
        onClose={stay}
      />
    ),
  };
}
