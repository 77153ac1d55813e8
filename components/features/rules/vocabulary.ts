import type { Phase, RuleAction } from '@/lib/policy/document/types';

export const phaseWords: Record<Phase, { title: string; condition: string; actions: string }> = {
  'req-acc': {
    title: 'Request access',
    condition: 'The rule passes only if this is true. A claim that is missing is an error, which fails the rule.',
    actions: 'They run once the condition holds, and each must pass. With none, the condition alone decides.',
  },
  'res-fil': {
    title: 'Response filter',
    condition: 'If this is false the caller gets an error, not the unfiltered response. Usually it is just true.',
    actions: 'They run in this order. Filter rows first, while every column is still there to read.',
  },
};

export const actionWords: Record<RuleAction['kind'], { phase: Phase; title: string; description: string }> = {
  role: { phase: 'req-acc', title: 'Check roles', description: 'The caller holds a role that the endpoint grants.' },
  group: { phase: 'req-acc', title: 'Check groups', description: 'The caller is in a group that the endpoint grants.' },
  position: {
    phase: 'req-acc',
    title: 'Check positions',
    description: 'The caller holds a position that the endpoint grants.',
  },
  attribute: {
    phase: 'req-acc',
    title: 'Check attributes',
    description: 'The caller has every attribute that the endpoint asks for.',
  },
  user: { phase: 'req-acc', title: 'Check users', description: 'The caller is a user whom the endpoint grants.' },
  rows: { phase: 'res-fil', title: 'Filter rows', description: "Applies the endpoint's row filters for the caller." },
  'cel-rows': {
    phase: 'res-fil',
    title: 'Filter rows with CEL',
    description: 'Keeps each row for which this is true.',
  },
  columns: {
    phase: 'res-fil',
    title: 'Filter columns',
    description: "Applies the endpoint's column filters for the caller.",
  },
};
