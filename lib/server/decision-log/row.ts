import { CALLER_LENGTH, REASON_LENGTH } from '@/lib/policy/distribution/record';
import { writeLogged } from '@/lib/policy/distribution/record-json';
import type { DecisionRecord } from '@/lib/policy/distribution/types';
import type { Holder } from '@/lib/policy/document/types';
import { scalarText } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';

export interface Logged extends DecisionRecord {
  /** The granted holders through which the caller came. */
  used?: readonly Holder[];
}

// Rows go to the database as one text, which it splits itself. No field can hold a separator: JSON escapes them.
export const FIELD = '\x1f';
export const ROW = '\x1e';

const unstorable = /[\p{Cc}\p{Surrogate}]/gu;

/** Text that a column and an index can hold. */
const column = (text: string | undefined, length: number) =>
  text ? text.slice(0, length).replace(unstorable, '\uFFFD') : '';

/** The fields are in the order in which `writeRows` reads them. */
export function toRow(source: string, record: Logged): string {
  const { question, used } = record;
  const check = 'check' in question ? question.check : undefined;
  return [
    record.decisionId,
    `${Math.floor(record.at)}`,
    `${record.revision ?? ''}`,
    `${record.allowed}`,
    check ? 'check' : 'request' in question ? 'request' : 'tool',
    column(record.apiId, limits.nameLength),
    column(record.apiVersion, limits.nameLength),
    column(record.caller, CALLER_LENGTH),
    column(record.target, limits.keyLength),
    column(scalarText(check?.resource.id), limits.keyLength),
    column(record.code, limits.nameLength),
    column(record.reason, REASON_LENGTH),
    column(source, CALLER_LENGTH),
    column(record.correlationId, limits.nameLength),
    JSON.stringify(record.matchingPolicies ?? []),
    JSON.stringify(record.omitted ?? []),
    writeLogged(question),
    used?.length ? JSON.stringify(used) : '',
  ].join(FIELD);
}
