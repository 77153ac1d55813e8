import type { OutputOf } from '@/lib/contracts/define';
import type { previewPublish } from '@/lib/contracts/policy';

export interface ReviewProps {
  /** What is on screen. Its digest goes with the command, so that nothing unseen is published. */
  review: OutputOf<typeof previewPublish>;
  /** Absent for the draft. */
  rollbackTo?: number;
}
