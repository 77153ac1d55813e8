import type { Bound } from '@/lib/server/policy-store/bound';
import { portalApiStore } from './portal-api';
import { subjectStore } from './subjects';

export const registryStores = (bound: Bound) => ({ portalApi: portalApiStore(bound), subjects: subjectStore(bound) });
