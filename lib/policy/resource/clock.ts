const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;

/** The milliseconds of a `Date`, or of a time such as `2030-01-31T09:00:00Z`. With no offset it is in UTC. */
export function parseMoment(value: unknown): number | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.getTime();
  const [, day, time = '00:00', offset = 'Z'] = (typeof value === 'string' && MOMENT.exec(value)) || [];
  const moment = Date.parse(`${day}T${time}${offset.toUpperCase()}`);
  // `Date` takes 30 February for a day in March.
  return day && !Number.isNaN(moment) && new Date(day).toISOString().startsWith(day) ? moment : undefined;
}

/** What a wall clock shows. Weekday 0 is Sunday. */
interface LocalTime {
  hour: number;
  minute: number;
  weekday: number;
}

export type WallClock = (at: number) => LocalTime;

const DAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

function createWallClock(timeZone: string): WallClock {
  const fields = { weekday: 'short', hour: 'numeric', minute: 'numeric', hourCycle: 'h23' } as const;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, ...fields });
  // Asking `Intl` costs more than all the rest of a check, so it is asked once a second.
  let last: { second: number; time: LocalTime } | undefined;
  return (at) => {
    const second = Math.floor(at / 1000);
    if (last?.second !== second) {
      const parts = format.formatToParts(at);
      const part = (name: string) => parts.find(({ type }) => type === name)?.value ?? '';
      const weekday = DAYS.indexOf(part('weekday'));
      last = { second, time: { hour: Number(part('hour')), minute: Number(part('minute')), weekday } };
    }
    return last.time;
  };
}

export const utcClock: WallClock = (at) => {
  const date = new Date(at);
  return { hour: date.getUTCHours(), minute: date.getUTCMinutes(), weekday: date.getUTCDay() };
};

const clocks = new Map([['', utcClock]]);

/** The clock of an IANA time zone, if there is one of that name. An empty name is UTC. */
export function wallClock(timeZone: string): WallClock | undefined {
  // Only some runtimes take an offset for a zone, and a policy must load in all or none.
  if (/^[+\u2212-]/.test(timeZone)) return undefined;
  const key = timeZone.toLowerCase();
  try {
    if (!clocks.has(key)) clocks.set(key, createWallClock(timeZone));
    return clocks.get(key);
  } catch {
    return undefined;
  }
}
