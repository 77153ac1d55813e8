export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const wordSet = (text: string) => new Set(text.split(' '));

/** The first few names, then `3 more` in place of the rest. */
export const firstFew = (names: readonly string[], most: number) =>
  names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;

/** Percent-decodes text, or leaves it as it is if it is malformed. Never use it on a path that is being decided. */
export function decodedOrSame(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
