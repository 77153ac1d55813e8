/** A moment as a `datetime-local` input holds it: in the user's own zone, to the minute. */
export function localText(moment: string | null | undefined): string {
  if (!moment) return '';
  const time = new Date(moment);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** The inverse. Text that is no time is passed on, for a schema to refuse. */
export const momentOf = (text: string) => (text ? (new Date(text).toJSON() ?? text) : null);
