import type { Metadata } from 'next';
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

export default function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script>{restoreThemeScript}</script>
      </head>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
