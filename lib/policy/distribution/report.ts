/** Where an enforcement point posts `{ instance, records }`. */
export const REPORT_PATH = '/portal/decisions';

/** The most that one report may hold. */
export const reportLimits = { records: 1000, bytes: 1024 * 1024 } as const;

export interface ReportReceipt {
  accepted: number;
  /** Records that will never be taken, so sending them again is of no use. */
  refused: number;
  /** Why the first of them was refused. */
  problem?: string;
}
