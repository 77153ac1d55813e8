import type { Holder } from '@/lib/policy/document/types';
import type { ExtraGrant } from '@/lib/policy/resource/check';

/** From the most access to the least. `depends`: some requests may get through and others not. */
export const answers = ['yes', 'depends', 'no'] as const;
export type Answer = (typeof answers)[number];

export interface Holding extends Holder {
  /** How it comes to be held, unless by a plain membership: `below position branch-manager`. */
  how?: string;
}

/** A person, or a caller who holds one name and nothing else. */
export interface Asker {
  holds: readonly Holding[];
  email?: string;
  /** Permissions of the resource policy that are held outside any role. */
  extras?: readonly ExtraGrant[];
}

export interface Reach {
  answer: Answer;
  /** What lets them in: `role manager, which inherits from teller`. */
  through: string[];
  /** What of a response they get, in words. Both are empty where they get none, and for a permission. */
  rows: string;
  columns: string;
  /** What the answer depends on, or why it is no. */
  note: string;
}

export const noReach = (note: string): Reach => ({ answer: 'no', through: [], rows: '', columns: '', note });

export const answerOf = (surely: boolean, possibly: boolean): Answer => (surely ? 'yes' : possibly ? 'depends' : 'no');
