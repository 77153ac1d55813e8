import type { VersionRef } from '@/lib/contracts/fields';
import type { ListInput } from '@/lib/contracts/lists';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { defaultConfig } from '@/lib/policy/document/defaults';
import type { AccessConfig } from '@/lib/policy/document/types';
import type { ApiDraft } from '@/lib/policy/draft/types';
import { editKeys } from '@/lib/policy/pending/keys';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found, nextVersion } from './checks';
import { paging } from './paging';

function configColumns({ claimMappings: _, toolsList, ...switches }: AccessConfig) {
  const { mode: toolsListMode, ...listing } = toolsList;
  return { ...switches, ...listing, toolsListMode };
}

const selection = { include: { claimMappings: { orderBy: { dimension: 'asc' } } }, omit: { shapes: true } } as const;

function toVersion(row: Prisma.ApiVersionGetPayload<typeof selection>) {
  const { enabled, accessRuleLogic, defaultDeny, defaultInclude, skipPathPrefixes, logFullCelContext } = row;
  const { toolsListMode: mode, unknownRuleFallback, maxCelEvaluations } = row;
  const config: AccessConfig = {
    ...{ enabled, accessRuleLogic, defaultDeny, defaultInclude, skipPathPrefixes, logFullCelContext },
    claimMappings: row.claimMappings.map(({ dimension, claims }) => ({ dimension, claims })),
    toolsList: { mode, unknownRuleFallback, maxCelEvaluations },
  };
  const { apiId, apiVersion, basePath, hasPolicyFile, aggregateVersion } = row;
  return {
    apiId,
    apiVersion,
    config,
    basePath,
    declaredBasePath: row.declaredBasePath ?? undefined,
    hasPolicyFile,
    aggregateVersion,
  };
}

export type VersionStore = ReturnType<typeof versionStore>;

export function versionStore({ tx, hostId, edited }: Bound, inScope: Prisma.ApiWhereInput) {
  const where = ({ apiId, apiVersion }: VersionRef) => ({ hostId, apiId, apiVersion, api: inScope });
  const named = ({ apiId, apiVersion }: VersionRef) => `Version "${apiVersion}" of API "${apiId}"`;

  return {
    async get(ref: VersionRef) {
      return toVersion(found(await tx.apiVersion.findFirst({ where: where(ref), ...selection }), named(ref)));
    },

    exists: async (ref: VersionRef) => (await tx.apiVersion.count({ where: where(ref) })) > 0,

    all: async () => (await tx.apiVersion.findMany({ where: { hostId, api: inScope }, ...selection })).map(toVersion),

    async list(input: ListInput<keyof VersionRef> & Partial<VersionRef>) {
      const { AND, page } = paging(input, {
        columns: { apiId: 'text', apiVersion: 'text' },
        order: [
          ['apiId', 'asc'],
          ['apiVersion', 'asc'],
        ],
      });
      const { apiId, apiVersion } = input;
      const where = { hostId, apiId, apiVersion, api: inScope, NOT: { apiId: portalApi.apiId }, AND };
      const items = await tx.apiVersion.findMany({ where, ...page, select: { apiId: true, apiVersion: true } });
      return { total: await tx.apiVersion.count({ where }), items };
    },

    async shapes(ref: VersionRef): Promise<ApiDraft['shapes']> {
      const row = await tx.apiVersion.findFirst({ where: where(ref), select: { shapes: true } });
      return JSON.parse(found(row, named(ref)).shapes);
    },

    async create({ apiId, apiVersion }: VersionRef) {
      await tx.apiVersion.createMany({ data: { hostId, apiId, apiVersion, ...configColumns(defaultConfig()) } });
      await edited?.([editKeys.version({ apiId, apiVersion })]);
    },

    async saveConfig(ref: VersionRef, config: AccessConfig) {
      const { api: _, ...key } = where(ref);
      await tx.apiVersion.updateMany({ where: where(ref), data: { ...configColumns(config), ...nextVersion } });
      await tx.claimMapping.deleteMany({ where: key });
      await tx.claimMapping.createMany({ data: config.claimMappings.map((mapping) => ({ ...mapping, ...key })) });
      await edited?.([editKeys.version(ref), editKeys.settings(ref)]);
    },

    async saveSources(ref: VersionRef, { basePath, declaredBasePath, hasPolicyFile, shapes }: ApiDraft) {
      const data = { basePath, declaredBasePath, hasPolicyFile, shapes: JSON.stringify(shapes) };
      await tx.apiVersion.updateMany({ where: where(ref), data });
    },

    async remove(ref: VersionRef) {
      await tx.apiVersion.deleteMany({ where: where(ref) });
      await edited?.([editKeys.version(ref)]);
    },
  };
}
