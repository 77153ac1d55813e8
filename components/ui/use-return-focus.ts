import { useState } from 'react';

/** A menu's item is gone by the time its dialog closes, so the menu's button stands for it. */
function currentOpener(): Element | null {
  if (typeof document === 'undefined') return null;
  const menuButton = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

/** Radix gives the focus back only to a trigger of its own, and our dialogs are opened by state. */
export function useReturnFocus() {
  const [opener] = useState(currentOpener);
  return (event: Event) => {
    event.preventDefault();
    const unclaimed = document.activeElement === document.body;
    if (unclaimed && opener instanceof HTMLElement) opener.focus();
  };
}
