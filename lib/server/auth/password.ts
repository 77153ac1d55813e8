import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// 32 MiB and three passes. A hash carries its own costs, so they can rise without a migration.
const COSTS = [2 ** 15, 8, 3] as const;

const derive = (password: string, salt: string, [N, r, p]: readonly number[]) =>
  new Promise<Buffer>((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return ['scrypt', COSTS.join(','), salt, (await derive(password, salt, COSTS)).toString('base64url')].join('$');
}

/** Takes as long for an account that does not exist as for one that does. */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, costs, salt = '', key] = hash?.split('$') ?? [];
  const derived = await derive(password, salt, costs?.split(',').map(Number) ?? COSTS);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
