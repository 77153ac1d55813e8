import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useId, useState } from 'react';
import { errorAt } from '@/components/shared/form-error';
import { useApiLinks } from '@/components/shared/use-api-links';
import { useDebounced } from '@/components/shared/use-debounced';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { usePortalCommand } from '@/lib/client/hooks';
import { importApi } from '@/lib/contracts/api';
import type { OutputOf } from '@/lib/contracts/define';
import { isPortalError, type PortalError } from '@/lib/contracts/errors';
import { type ChosenFile, faultsOf } from './chosen-files';

export type Preview = OutputOf<typeof importApi>;
export type Importer = ReturnType<typeof useImport>;

/** What the user has typed. Whatever is absent, the server takes from the files. */
interface Choices {
  apiId?: string;
  apiVersion?: string;
  basePath?: string;
  reorder?: boolean;
}

const inputOf = ({ apiId, apiVersion, ...rest }: Choices) => ({
  ...rest,
  apiId: apiId?.trim() || undefined,
  apiVersion: apiVersion?.trim() || undefined,
});

/** Keeps a dry run in step with the files and choices, and imports exactly what that run showed. */
export function useImport() {
  const router = useRouter();
  const params = useUrlParams();
  const { versionHref } = useApiLinks();
  // `edition` stands for the files in the query's key, which would otherwise hash every byte on each render.
  const [{ files, edition }, setChosen] = useState({ files: [] as ChosenFile[], edition: 0 });
  const [choices, setChoices] = useState<Choices>({
    apiId: params.get('api') ?? undefined,
    apiVersion: params.get('version') ?? undefined,
  });
  const [apiName, setApiName] = useState<string>();
  const settled = useDebounced(choices, 350);
  const commit = usePortalCommand(importApi);

  const faults = faultsOf(files);
  const readable = files.flatMap(({ name, content }) => (content === undefined ? [] : { name, content }));
  const input = files.length > 0 && faults.length === 0 ? { ...inputOf(settled), files: readable } : undefined;
  const dryRun = useQuery<Preview, PortalError>({
    queryKey: [importApi.id, useId(), edition, inputOf(settled)],
    queryFn: input ? ({ signal }) => call(importApi, { ...input, dryRun: true }, signal) : skipToken,
    placeholderData: keepPreviousData,
    // A preview must not change under its reader. The digest catches one that has gone stale.
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });

  const preview = input && !dryRun.error ? dryRun.data : undefined;
  const checking = input !== undefined && (dryRun.isFetching || settled !== choices);

  function submit() {
    if (!input || !preview || checking) return;
    const onSuccess = (done: Preview) => {
      toast.success(`Imported ${done.apiName} ${done.apiVersion} into the draft.`);
      router.push(versionHref({ apiId: done.apiId, apiVersion: done.apiVersion }));
    };
    const onError = (error: PortalError) => isPortalError(error, 'stale') && dryRun.refetch();
    const { apiId, apiVersion, digest } = preview;
    commit.mutate(
      { ...input, apiId, apiVersion, digest, apiName: apiName?.trim() || undefined },
      { onSuccess, onError },
    );
  }

  return {
    files,
    faults,
    choices,
    apiName,
    preview,
    checking,
    refusal: dryRun.error,
    commitError: commit.error,
    importing: commit.isPending || commit.isSuccess,
    errorOf: (field: string) => errorAt(dryRun.error ?? commit.error, field),
    setApiName,
    submit,
    retry: dryRun.refetch,
    changeFiles(change: (current: ChosenFile[]) => ChosenFile[]) {
      setChosen((current) => ({ files: change(current.files), edition: current.edition + 1 }));
      commit.reset();
    },
    choose(change: Choices) {
      const next = { ...choices, ...change };
      setChoices(next);
      setUrlParams({ api: next.apiId, version: next.apiVersion });
      commit.reset();
    },
  };
}
