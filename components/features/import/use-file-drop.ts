import { useEffectEvent, useLayoutEffect, useState } from 'react';

/** Takes files dropped anywhere in the window, and files or text pasted outside a field. Says whether files are being dragged. */
export function useFileDrop(onFiles: (files: File[]) => void, onText: (text: string) => void): boolean {
  const [dragging, setDragging] = useState(false);

  const drag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
    if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
  });

  const paste = useEffectEvent(({ target, clipboardData }: ClipboardEvent) => {
    if (!clipboardData || (target instanceof Element && target.closest('input, textarea, [role=dialog]'))) return;
    const text = clipboardData.getData('text/plain');
    if (clipboardData.files.length > 0) onFiles([...clipboardData.files]);
    else if (text.trim()) onText(text);
  });

  // An ordinary effect may run after the page shows. A file dropped before then would make the browser open it.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ['dragover', 'dragleave', 'drop'] as const) window.addEventListener(type, drag, { signal });
    window.addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, []);

  return dragging;
}
