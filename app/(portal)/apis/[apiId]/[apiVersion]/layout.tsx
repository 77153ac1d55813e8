import type { ReactNode } from 'react';
import { VersionFrame } from '@/components/features/endpoints/version-frame';

export default function VersionLayout({ children }: { children: ReactNode }) {
  return <VersionFrame>{children}</VersionFrame>;
}
