import { type Outline, ROOT } from './outline';

/** The outline's text without its removed nodes. All that stays is copied as it was written. */
export function textWithoutRemoved(outline: Outline): string {
  const { text } = outline;
  let kept = '';
  let copiedTo = 0;

  function cut(from: number, to: number) {
    if (from > copiedTo) kept += text.slice(copiedTo, from);
    copiedTo = to;
  }

  function visit(node: number) {
    const first = outline.first(node);
    const end = outline.after(node);
    let child = first;
    while (child < end && outline.isRemoved(child)) child = outline.after(child);
    if (child === end) return cut(outline.valueStart(node) + 1, outline.end(node) - 1);
    // Leading nodes go with the comma after them, and later ones with the comma before them.
    if (child > first) cut(outline.start(first), outline.start(child));
    for (let previous = child; child < end; previous = child, child = outline.after(child)) {
      if (outline.isRemoved(child)) cut(outline.end(previous), outline.end(child));
      else if (outline.first(child) < outline.after(child)) visit(child);
    }
  }

  if (outline.first(ROOT) < outline.after(ROOT)) visit(ROOT);
  return kept + text.slice(copiedTo);
}
