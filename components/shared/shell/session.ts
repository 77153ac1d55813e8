import { signIn, signOut } from 'next-auth/react';
import { links } from '@/components/shared/links';
import { toast } from '@/components/ui/toast';

export type Credentials = { email: string; password?: string };

/** The page to go on to. Anything that a browser would resolve to another site becomes the home page. */
export function destination(next: string | undefined, here: string): string {
  const { origin, hash } = new URL(here);
  const url = next?.startsWith('/') && URL.canParse(next, origin) ? new URL(next, origin) : undefined;
  if (url?.origin !== origin) return `${origin}/`;
  url.hash ||= hash;
  return url.href;
}

/** Signs in with a password, or without one as a demo persona. Loading the next page afresh drops the last user's data. */
export async function startSession(credentials: Credentials, next?: string): Promise<void> {
  const provider = credentials.password === undefined ? 'demo' : 'password';
  const result = await signIn(provider, { ...credentials, redirect: false, callbackUrl: '/' }).catch(() => undefined);
  if (result?.error === 'CredentialsSignin') throw new Error('The email or password is wrong.');
  if (result?.status === 401 && result.error) throw new Error(result.error);
  if (!result?.ok || result.error) throw new Error('Signing in failed. Check your connection and try again.');
  const target = destination(next, window.location.href);
  // Going to the address that is already open would only scroll to its fragment.
  if (target === window.location.href) window.location.reload();
  else window.location.replace(target);
}

export async function endSession(next = links.signIn()): Promise<void> {
  try {
    await signOut({ redirect: false, callbackUrl: '/' });
    window.location.assign(next);
  } catch {
    toast.error('You are still signed in, because the portal did not answer. Try again.');
  }
}
