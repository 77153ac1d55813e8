// biome-ignore lint/style/noRestrictedImports: the one place that may.
import NextLink from 'next/link';
import type { ComponentProps } from 'react';

/** Every page is rendered for its user on request, so a prefetch would cost a call per link in view and save nothing. */
export const Link = (props: ComponentProps<typeof NextLink>) => <NextLink prefetch={false} {...props} />;
