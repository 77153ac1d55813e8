import { revisionNumber } from '@/lib/contracts/fields';

export const revisionFromParam = (param: string | null | undefined) => revisionNumber.safeParse(Number(param)).data;
