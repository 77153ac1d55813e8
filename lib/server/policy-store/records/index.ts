import { records } from '@/lib/contracts/records/kinds';
import type { RecordEntity } from '@/lib/contracts/records/ownership';
import type { StoreFactory } from '@/lib/server/policy-store/bound';
import { labelStore } from './labels';
import { ownershipStore } from './ownership';
import { recordStore } from './record-store';
import { tablesOf } from './tables';

export const recordStores = ((bound, caller, scope) => {
  const of = (entity: RecordEntity) => recordStore(bound, caller, scope, records[entity], tablesOf(bound)[entity]);
  const getApi = async (apiId: string) => records.api.row.parse(await of('api').get(apiId));
  return {
    records: of,
    apis: {
      get: getApi,
      /** Undefined only if the id is free. One that is someone else's is not found, as it is everywhere else. */
      getIfTaken: async (apiId: string) => ((await of('api').exists(apiId)) ? getApi(apiId) : undefined),
      create: (fields: { apiId: string; apiName: string }) => of('api').create(fields),
    },
    ownership: ownershipStore(bound, caller),
    labels: labelStore(bound),
  };
}) satisfies StoreFactory;
