import type { Phase } from '@/lib/policy/document/types';

const spellings = new Map<unknown, Phase>([
  ['req-acc', 'req-acc'],
  ['request-access', 'req-acc'],
  ['res-fil', 'res-fil'],
  ['response-filter', 'res-fil'],
]);

export const phaseOf = (name: unknown) => spellings.get(name);

export const isTransform = (name: unknown): name is string =>
  typeof name === 'string' && (name.endsWith('-transform') || name === 'req-tra' || name === 'res-tra');
