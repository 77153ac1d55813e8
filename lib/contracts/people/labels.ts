import { z } from 'zod';
import { policyAccess, query } from '@/lib/contracts/define';
import { listInput, listOutput } from '@/lib/contracts/lists';

const labels = (kind: string, Kind: string) =>
  query({
    name: `${kind}/get${Kind}Label`,
    summary: `List the names of ${kind}s, to choose one.`,
    access: policyAccess,
    input: listInput(['name'], { name: `${kind}Id` }),
    output: listOutput(z.object({ id: z.string(), label: z.string() })),
  });

// Positions own records, so every member may list their labels: see records/labels.ts.
export const getRoleLabel = labels('role', 'Role');
export const getGroupLabel = labels('group', 'Group');
export const getAttributeLabel = labels('attribute', 'Attribute');
