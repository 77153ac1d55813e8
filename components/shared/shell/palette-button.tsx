import { Search } from 'lucide-react';
import { useLayoutEffect, useState } from 'react';
import { Palette } from './palette';

/** Opens the command palette, as Ctrl+K and ⌘K do. */
export function PaletteButton() {
  const [open, setOpen] = useState(false);
  const [shortcut, setShortcut] = useState('');

  useLayoutEffect(() => {
    setShortcut(/Mac|iP/.test(navigator.userAgent) ? '⌘K' : 'Ctrl K');
    function onKey(event: KeyboardEvent) {
      if (event.key?.toLowerCase() !== 'k' || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey)
        return;
      event.preventDefault();
      // Leaving the page from over a dialog would lose what was typed in it.
      const busy = document.querySelector('[role=dialog], [role=alertdialog]') !== null;
      setOpen(!busy);
    }
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <button
        type="button"
        aria-label="Go to a page or a task"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => setOpen(true)}
        className="flex h-7 shrink-0 items-center gap-2.5 rounded-md border bg-surface px-1.75 text-faint hover:border-line-strong hover:text-ink"
      >
        <Search className="size-4" />
        <span className="max-lg:hidden">Go to…</span>
        <kbd className="ml-auto font-sans text-2xs max-lg:hidden">{shortcut}</kbd>
      </button>
      {open && <Palette onClose={() => setOpen(false)} />}
    </>
  );
}
