import { useCallback, useState } from 'react';

/** Whether an element is wider than its parent, and the ref to give it. */
export function useOverflow() {
  const [overflows, setOverflows] = useState(false);
  const ref = useCallback((element: HTMLElement | null) => {
    const box = element?.parentElement;
    if (!element || !box) return;
    const measure = () => setOverflows(element.offsetWidth > box.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, []);
  return [overflows, ref] as const;
}
