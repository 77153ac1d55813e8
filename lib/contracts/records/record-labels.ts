import { query } from '@/lib/contracts/define';
import { listInput } from '@/lib/contracts/lists';
import type { RecordKind } from './family';
import { records } from './kinds';
import { labelsOutput } from './labels';

const labelsOf = (kind: RecordKind, name: string) => ({
  kind,
  contract: query({
    name,
    summary: `List the ids and names of ${kind.plural}, to choose one.`,
    access: kind.list.access,
    input: listInput<string>([kind.title]),
    output: labelsOutput,
  }),
});

/** Pick lists that reach the same rows as their record's own list. */
export const recordLabels = [
  labelsOf(records.api, 'service/getApiLabel'),
  labelsOf(records.app, 'client/getAppIdLabel'),
  labelsOf(records.instance, 'instance/getInstanceLabel'),
];
