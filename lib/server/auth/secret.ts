import { randomBytes } from 'node:crypto';

export const newSecret = () => randomBytes(32).toString('base64url');

/** The prefix lets a secret scanner recognise a token. */
export const newBearerToken = () => `lk_${newSecret()}`;

export const newServiceToken = () => `lks_${newSecret()}`;

export const isServiceToken = (token = '') => token.startsWith('lks_');

export const bearerIn = (authorization = '') => /^Bearer +(\S+)$/i.exec(authorization)?.[1];
