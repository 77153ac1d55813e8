import { FolderOpen } from 'lucide-react';
import { useRef, useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { count, listed, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Checkbox } from '@/components/ui/checkbox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import { LoadingState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import type { OutputOf } from '@/lib/contracts/define';
import { importMembers, previewMemberImport } from '@/lib/contracts/people/member-import';
import { type CodePage, codePageNames, codePages } from '@/lib/policy/formats/csv/limits';
import { ImportPreview } from './import-preview';
import { InvitationLinks } from './invitation-links';
import { useChosenSheet } from './use-chosen-sheet';

const EXAMPLE = `email,roles,groups,positions,attribute:region
ann@example.com,"teller, auditor",east-branch,,north
bob@example.com,manager,east-branch,branch-manager,north`;

const MOST_NAMED = 8;

const codePageOptions = [
  { value: '' as const, label: 'Choose…', disabled: true },
  ...codePageNames.map((value) => ({ value, label: `${codePages[value]} (${value})` })),
];

function namesOf(missing: OutputOf<typeof previewMemberImport>['missing']) {
  const names = missing.slice(0, MOST_NAMED).map(({ kind, name }) => `${kind} ${name}`);
  return listed(missing.length > MOST_NAMED ? [...names, `${numeral(missing.length - MOST_NAMED)} more`] : names);
}

export function ImportMembersDialog({ onClose }: { onClose: () => void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [choices, setChoices] = useState<{ codePage?: CodePage; createMissing?: boolean }>({});
  const [invited, setInvited] = useState<OutputOf<typeof importMembers>>();
  const save = usePortalCommand(importMembers);
  const { sheet, choose } = useChosenSheet(() => {
    setChoices({});
    save.reset();
  });
  const source = sheet?.base64 === undefined ? undefined : { base64: sheet.base64, ...choices };
  const query = usePortalQuery(previewMemberImport, source, { keepPrevious: true });
  const preview = source && !query.error ? query.data : undefined;
  const needsCodePage = errorAt(query.error, 'codePage');

  if (invited) return <InvitationLinks imported={invited} onClose={onClose} />;

  function onSuccess(imported: OutputOf<typeof importMembers>) {
    if (imported.links.length > 0) return setInvited(imported);
    toast.success(`Added ${count(imported.memberships, 'membership')}.`);
    onClose();
  }

  const ready =
    preview && !query.isPlaceholderData && preview.errors === 0 && preview.memberships + preview.invitations > 0;
  return (
    <FormDialog
      size="lg"
      title="Import members"
      description="Give roles, groups, positions and attributes from a CSV file. You see what it would do first."
      submitLabel="Import"
      busy={save.isPending}
      disabled={!ready}
      onSubmit={() => ready && save.mutate({ ...source, digest: preview.digest }, { onSuccess })}
      onClose={onClose}
    >
      <div className="flex items-center gap-3">
        <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
          {sheet ? 'Choose again' : 'Choose a file'}
        </Button>
        <span className="truncate text-soft">{sheet?.name ?? 'or drop one here'}</span>
        <input
          ref={picker}
          type="file"
          accept=".csv,.tsv,.txt"
          hidden
          aria-label="CSV file"
          onChange={({ target }) => {
            choose([...(target.files ?? [])]);
            // Otherwise picking the same file again, once it is mended, would raise no event.
            target.value = '';
          }}
        />
      </div>
      {!sheet && (
        <Field label="For example" hint="Only the email column is needed. No column can give a portal role.">
          <pre className="overflow-x-auto rounded-md border bg-subtle px-3 py-2 text-xs leading-5">{EXAMPLE}</pre>
        </Field>
      )}
      {sheet?.problem && <Callout tone="danger">{sheet.problem}</Callout>}
      {(needsCodePage || choices.codePage) && (
        <Field label="Code page" hint="Check that the accented letters below look right." error={needsCodePage}>
          <Select
            options={codePageOptions}
            value={choices.codePage ?? ''}
            onChange={(codePage) => setChoices({ ...choices, codePage: codePage || undefined })}
          />
        </Field>
      )}
      <FormError error={query.error} fields={['codePage']} />
      <FormError error={save.error} staleAdvice="The preview now includes their change. Check it and import again." />
      {source && query.isPending && <LoadingState label="Reading the file…" />}
      {preview && (
        <ImportPreview preview={preview} busy={query.isPlaceholderData}>
          {preview.missing.length > 0 && (
            <Checkbox
              label={`Create ${namesOf(preview.missing)}`}
              checked={choices.createMissing ?? false}
              onChange={(createMissing) => setChoices({ ...choices, createMissing })}
            />
          )}
        </ImportPreview>
      )}
    </FormDialog>
  );
}
