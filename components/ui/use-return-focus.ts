import { useRef } from 'react';

/** Radix gives the focus back only to a trigger of its own, and our dialogs are opened by state. */
export function useReturnFocus() {
  const opener = useRef(typeof document === 'undefined' ? null : document.activeElement);
  return (event: Event) => {
    event.preventDefault();
    const unclaimed = document.activeElement === document.body;
    if (unclaimed && opener.current instanceof HTMLElement) opener.current.focus();
  };
}
