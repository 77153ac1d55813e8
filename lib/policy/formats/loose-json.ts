/** The index past the string that opens at `start`, or the text's length if it never closes. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
  return text.length;
}

/** Blanks comments and trailing commas, which have one meaning, and moves no offset. */
export function blankExtras(text: string): string {
  const token = /"|(?:\/\/|#).*|\/\*|\S/g;
  const blanks: [start: number, end: number][] = [];
  let [last, beforeLast, lastAt] = ['', '', 0];
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const [typed] = found;
    if (typed === '"') token.lastIndex = endOfString(text, found.index);
    if (typed === '/*') {
      const close = text.indexOf('*/', token.lastIndex);
      if (close === -1) break;
      token.lastIndex = close + 2;
    }
    if (typed.length > 1 || typed === '#') blanks.push([found.index, token.lastIndex]);
    else {
      if (last === ',' && ']}'.includes(typed) && !'[{'.includes(beforeLast)) blanks.push([lastAt, lastAt + 1]);
      [beforeLast, last, lastAt] = [last, typed, found.index];
    }
  }
  let blanked = '';
  for (const [start, end] of blanks.sort(([a], [b]) => a - b)) {
    blanked += text.slice(blanked.length, start) + ' '.repeat(end - start);
  }
  return blanked + text.slice(blanked.length);
}
