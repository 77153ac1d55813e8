import type { ReactNode } from 'react';
import type { Contract } from '@/lib/contracts/define';
import { useCan } from './use-capabilities';

/** Offers an action only to a user who may call its operation. */
export const IfCan = ({ call, children }: { call: Contract; children: ReactNode }) => useCan(call) && children;
