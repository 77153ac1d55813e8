export const postgresPrefix: string;
export function onPath(...names: string[]): string | undefined;
export function findChromium(): string | undefined;
export function findPostgres(): string | undefined;
