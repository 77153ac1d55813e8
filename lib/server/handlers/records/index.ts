import { ownedRecords, records } from '@/lib/contracts/records/kinds';
import {
  getDeploymentInstanceLabel,
  getDeploymentRevisionLabel,
  getPositionLabel,
  getUserLabel,
} from '@/lib/contracts/records/labels';
import { recordLabels } from '@/lib/contracts/records/record-labels';
import { answer, type Handler } from '@/lib/server/rpc/handler';
import { handlersOf } from './family';

export const recordHandlers: Handler[] = [
  ...Object.values(records).flatMap(handlersOf),
  ...recordLabels.map(({ kind, contract }) =>
    answer(contract, async (input, { store }) => {
      const { total, items } = await store.records(kind.entity).list(input);
      return { total, items: items.map((row) => ({ id: String(row[kind.key]), label: String(row[kind.title]) })) };
    }),
  ),
  answer(getUserLabel, (input, { store }) => store.labels.users(input)),
  answer(getPositionLabel, (input, { store, caller, scopeOf }) => {
    const { create, transfer } = ownedRecords[input.entity];
    const seesAll = [create, transfer].map(scopeOf).some((scope) => scope === 'host' || scope === 'global');
    return store.labels.positions(input, seesAll ? undefined : caller.positions);
  }),
  answer(getDeploymentInstanceLabel, (input, { store }) => store.labels.instances(input)),
  answer(getDeploymentRevisionLabel, (input, { store }) => store.labels.revisions(input)),
];
