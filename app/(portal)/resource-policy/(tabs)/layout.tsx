import type { ReactNode } from 'react';
import { ResourcePolicyFrame } from '@/components/features/resource-policy/frame';

export default function TabsLayout({ children }: { children: ReactNode }) {
  return <ResourcePolicyFrame>{children}</ResourcePolicyFrame>;
}
