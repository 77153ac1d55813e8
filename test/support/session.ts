import { encode } from 'next-auth/jwt';

/** The `Cookie` header of a browser that has just signed in as the user. */
export async function sessionCookie(portal, userId) {
  const { secret, callbacks } = portal.forPages.authOptions;
  const token = await callbacks.jwt({ token: {}, user: { id: userId } });
  return `lightkeeper.session=${await encode({ secret, token })}`;
}
