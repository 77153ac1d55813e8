import type { LayoutOf } from '@/lib/policy/api/types';
import { describeChanges } from '@/lib/policy/changes';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { sameJson } from '@/lib/policy/draft/same';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { ImpactLine } from './types';

export { wideningFirst } from '@/lib/policy/changes';

export const impactOf = (
  before: PolicyDocument | undefined,
  after: PolicyDocument | undefined,
  _options: { layoutOf?: LayoutOf } = {},
): ImpactLine[] => describeChanges(before, after);

export const accessImpactOf = (before?: AccessDocument, after?: AccessDocument): ImpactLine[] =>
  sameJson(before, after) ? [] : [{ effect: 'changes', uncertain: true, text: 'The resource policy may change.' }];
