import { reportLimits } from '@/lib/policy/distribution/report';

/** Records as JSON text, joined by commas and encoded. */
export interface Batch {
  bytes: Buffer;
  count: number;
}

export interface BufferLimits {
  records: number;
  bytes: number;
}

// A character takes up to three bytes, and the report's envelope needs room too.
const BATCH_CHARACTERS = reportLimits.bytes / 4;

/** Records that wait to be sent, oldest first. Full batches are kept as bytes, which the collector need not visit. */
export function createBuffer(limits: BufferLimits) {
  const sealed: Batch[] = [];
  let open: string[] = [];
  let [openSize, sealedSize, count] = [0, 0, 0];

  function seal() {
    if (open.length === 0) return;
    const bytes = Buffer.from(open.join(','));
    sealed.push({ bytes, count: open.length });
    sealedSize += bytes.length;
    [open, openSize] = [[], 0];
  }

  return {
    count: () => count,
    isFull: () => count >= limits.records || openSize + sealedSize >= limits.bytes,
    hasFullBatch: () => sealed.length > 0,

    add(text: string) {
      if (openSize + text.length > BATCH_CHARACTERS) seal();
      open.push(text);
      openSize += text.length;
      count += 1;
      if (open.length === reportLimits.records) seal();
    },

    /** The oldest batch. It counts against the limits until it is removed. */
    oldest(): Batch | undefined {
      if (sealed.length === 0) seal();
      return sealed[0];
    },

    removeOldest() {
      const batch = sealed.shift();
      sealedSize -= batch?.bytes.length ?? 0;
      count -= batch?.count ?? 0;
    },
  };
}
