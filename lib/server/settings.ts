import { z } from 'zod';
import { nearest } from '@/lib/policy/findings';

export const logLevels = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const SHORTEST_SECRET = 32;

const text = (error: string, fits: (value: string) => boolean) => z.string().refine(fits, error).optional();
const whole = (error: string, pattern: RegExp) => z.string().regex(pattern, error).transform(Number).optional();

const secret = text(
  `needs at least ${SHORTEST_SECRET} characters and no spaces. "openssl rand -hex 32" makes one.`,
  (value) => value.length >= SHORTEST_SECRET && !/\s/.test(value),
);

function isOrigin(value: string): boolean {
  const url = URL.parse(value);
  return url !== null && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;
}

/** No message repeats a value, since several are secrets. */
const environment = z.object({
  DATABASE_URL: text('must look like postgres://user:password@host:5432/database.', (value) =>
    /^postgres(?:ql)?:\/\//.test(value),
  ),
  NEXTAUTH_URL: text('must be an address with no path, such as https://policy.example.com.', isOrigin),
  NEXTAUTH_SECRET: secret,
  LIGHTKEEPER_PROXIES: whole('must be the number of reverse proxies in front of the portal, from 0 to 9.', /^\d$/),
  LIGHTKEEPER_RATE_LIMIT: whole('must be a number of calls a minute, or 0 for no limit.', /^\d{1,9}$/),
  LIGHTKEEPER_METRICS_TOKEN: secret,
  LOG_LEVEL: z.enum(logLevels, `must be one of ${logLevels.join(', ')}.`).optional(),
});

export const settingNames = Object.keys(environment.shape);

/** The server's settings, or one error that names every bad one. An empty value counts as none. */
export function readSettings(env: NodeJS.ProcessEnv) {
  const given = Object.fromEntries(settingNames.map((name) => [name, env[name] || undefined]));
  const { data, error } = environment.safeParse(given);
  if (!data) throw new Error(error.issues.map(({ path, message }) => `${String(path[0])} ${message}`).join(' '));
  return data;
}

/** Warnings about variables that look meant for the server, which ignores them. */
export function misspeltSettings(env: NodeJS.ProcessEnv): string[] {
  return Object.keys(env).flatMap((name) => {
    const meant = name.startsWith('LIGHTKEEPER_') && !settingNames.includes(name) && nearest(name, settingNames);
    return meant ? `${name} is not a setting. Did you mean ${meant}?` : [];
  });
}
