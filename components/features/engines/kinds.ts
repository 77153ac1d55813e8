import type { EngineKind } from '@/lib/contracts/engines/registry';

export const kinds: Record<EngineKind, { label: string; example: string; hint: string }> = {
  opa: {
    label: 'OPA',
    example: 'https://opa.example.com/v1/data/tools/allow',
    hint: 'The address of a rule, or of a package that has an allow rule.',
  },
  authzen: {
    label: 'AuthZEN',
    example: 'https://pdp.example.com/access/v1/evaluation',
    hint: 'Its evaluation endpoint, in full.',
  },
};
