import { randomBytes } from 'node:crypto';

export const newSecret = () => randomBytes(32).toString('base64url');

/** The prefix lets a secret scanner recognise a token. */
export const newBearerToken = () => `lk_${newSecret()}`;
