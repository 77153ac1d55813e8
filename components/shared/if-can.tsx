import type { ReactNode } from 'react';
import type { Contract } from '@/lib/contracts/define';
import { useCan } from './use-capabilities';

/** Offers an action only to a user who may call its operation. */
export const IfCan = ({ call, children }: { call: Contract; children: ReactNode }) => useCan(call) && children;

/** Stands around a Save button. Someone who may only read is told so before they edit. */
export const IfCanSave = ({ call, children }: { call: Contract; children: ReactNode }) =>
  useCan(call) ? children : <span className="text-faint text-xs">You can read this, but not change it.</span>;
