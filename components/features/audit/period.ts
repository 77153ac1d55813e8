export const periods = [
  { value: '', label: 'Any time' },
  { value: '1', label: 'Today' },
  { value: '7', label: 'Last 7 days' },
  { value: '30', label: 'Last 30 days' },
  { value: 'days', label: 'Choose days…' },
];

/** Midnight in the browser's zone, some days after a `YYYY-MM-DD` day. Anything else gives no bound. */
function midnight(day: Date | string, after: number): string | undefined {
  const date =
    typeof day === 'string' ? new Date(/^[1-8]\d{3}-\d\d-\d\d$/.test(day) ? `${day}T00:00` : Number.NaN) : day;
  if (Number.isNaN(date.getTime())) return undefined;
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + after).toISOString();
}

/** A period as the list takes it. Both of the chosen days count. */
export function boundsOf(period: string, first: string, last: string, now = new Date()) {
  if (period === 'days') return { from: midnight(first, 0), until: midnight(last, 1) };
  return { from: period ? midnight(now, 1 - Number(period)) : undefined, until: undefined };
}
