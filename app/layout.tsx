import type { Metadata } from 'next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shared/providers';
import { restoreThemeScript } from '@/components/shared/theme';
import './globals.css';

// Otherwise Next writes a page cache into the installed package.
export const dynamic = 'force-dynamic';

export const metadata: Metadata = {
  title: { default: 'Lightkeeper', template: '%s · Lightkeeper' },
  icons: '/favicon.svg',
};

// Zod would otherwise try `new Function`, which the content security policy forbids and the browser reports.
const noEvalScript = 'globalThis.__zod_globalConfig=Object.assign(globalThis.__zod_globalConfig??{},{jitless:true})';

export default async function RootLayout({ children }: { children: ReactNode }) {
  const nonce = (await headers()).get('x-nonce') ?? undefined;
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        {/* A browser blanks the nonce attribute once it has read it. */}
        <script nonce={nonce} suppressHydrationWarning>{`${noEvalScript};${restoreThemeScript}`}</script>
      </head>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
