import { skipToken, useQuery } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useEffect, useId, useState } from 'react';
import type { ChosenFile } from '@/components/features/import/chosen-files';
import { links } from '@/components/shared/links';
import { useUrlChoice } from '@/components/shared/use-url-state';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { usePortalCommand } from '@/lib/client/hooks';
import { importAccess } from '@/lib/contracts/access/document';
import type { OutputOf } from '@/lib/contracts/define';
import { isPortalError, type PortalError } from '@/lib/contracts/errors';
import { hasErrors } from '@/lib/policy/findings';
import { handedOver } from './hand-over';

/** Keeps a dry run in step with the file, and imports exactly what that run showed. */
export function useAccessImport() {
  const router = useRouter();
  const [mode, setMode] = useUrlChoice('mode', ['replace', 'merge']);
  // `edition` stands for the file in the query's key, which would otherwise hash every byte on each render.
  const [{ file, edition }, setChosen] = useState({ file: handedOver.file, edition: 0 });
  useEffect(() => {
    handedOver.file = undefined;
  }, []);
  const commit = usePortalCommand(importAccess);

  const input = file?.content === undefined ? undefined : { file: { name: file.name, content: file.content }, mode };
  const dryRun = useQuery<OutputOf<typeof importAccess>, PortalError>({
    queryKey: [importAccess.id, useId(), edition, mode],
    queryFn: input ? ({ signal }) => call(importAccess, { ...input, dryRun: true }, signal) : skipToken,
    // A preview must not change under its reader. The digest catches one that has gone stale.
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });

  const findings = file?.finding ? [file.finding] : (dryRun.error?.body.findings ?? dryRun.data?.findings ?? []);
  const faults = hasErrors(findings) ? findings : undefined;
  const preview = faults || dryRun.error || dryRun.isFetching ? undefined : dryRun.data;

  function submit() {
    if (!input || !preview) return;
    const onSuccess = () => {
      toast.success(`Imported ${input.file.name} into the draft`);
      router.push(links.resourcePolicy);
    };
    const onError = (error: PortalError) => isPortalError(error, 'stale') && dryRun.refetch();
    commit.mutate({ ...input, digest: preview.digest }, { onSuccess, onError });
  }

  return {
    ...{ file, mode, setMode, faults, preview, dryRun, commit, submit },
    choose(next: ChosenFile | undefined) {
      setChosen((current) => ({ file: next, edition: current.edition + 1 }));
      commit.reset();
    },
  };
}
