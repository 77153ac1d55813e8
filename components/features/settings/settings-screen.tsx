'use client';

import { type FormEvent, useState } from 'react';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FindingsList } from '@/components/shared/findings-list';
import { FormError } from '@/components/shared/form-error';
import { IfCanSave } from '@/components/shared/if-can';
import { PageGuard } from '@/components/shared/page-frame';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { Button } from '@/components/ui/button';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { Switch } from '@/components/ui/switch';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { getAccessConfig, updateAccessConfig } from '@/lib/contracts/api';
import type { OutputOf } from '@/lib/contracts/define';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { accessConfig } from '@/lib/contracts/policy-schemas';
import type { AccessConfig } from '@/lib/policy/document/types';
import { validateConfig } from '@/lib/policy/document/validate';
import { hasErrors } from '@/lib/policy/findings';
import { sameValue } from '@/lib/policy/formats/same-value';
import { ClaimSettings } from './claim-settings';
import { EnforcementSettings } from './enforcement-settings';
import { Setting, SettingGroup } from './setting';
import { ToolSettings } from './tool-settings';

type Settings = OutputOf<typeof getAccessConfig>;

function SettingsForm({ stored }: { stored: Settings }) {
  const version = useVersionRef();
  const save = usePortalCommand(updateAccessConfig);
  const [edited, setEdited] = useState<Settings>();
  const { config, aggregateVersion } = edited ?? stored;
  const unsaved = !sameValue(config, stored.config);
  const stale = isPortalError(save.error, 'stale');
  const { question } = useDiscardGuard(unsaved);

  const issues = accessConfig.safeParse(config).error?.issues ?? [];
  const findings = issues.length > 0 ? [] : validateConfig(config);
  const valid = issues.length === 0 && !hasErrors(findings);
  const onChange = (changes: Partial<AccessConfig>) =>
    setEdited({ config: { ...config, ...changes }, aggregateVersion });
  const problemAt = (at: string) => issues.find(({ path }) => `${path.join('.')}.`.startsWith(`${at}.`))?.message;
  const form = { config, onChange, problemAt };

  function reset() {
    setEdited(undefined);
    save.reset();
  }

  function onSubmit(event: FormEvent) {
    event.preventDefault();
    if (!valid || save.isPending) return;
    const onSuccess = () => {
      reset();
      toast.success('Saved the settings to the draft.');
    };
    save.mutate(
      { ...version, config, aggregateVersion: stale ? stored.aggregateVersion : aggregateVersion },
      { onSuccess },
    );
  }

  return (
    <form noValidate onSubmit={onSubmit} className="flex min-h-0 flex-1 flex-col">
      <div className="relative min-h-0 flex-1 overflow-y-auto">
        <div className="grid max-w-4xl grid-cols-1 gap-6 px-6 py-5">
          <EnforcementSettings {...form} />
          <ClaimSettings {...form} />
          <ToolSettings {...form} />
          <SettingGroup title="Logging">
            <Setting name="logFullCelContext">
              <Switch
                label="Log what rules see"
                hint="Light-Fabric then logs each rule’s whole context, claims included. It decides nothing."
                checked={config.logFullCelContext}
                onChange={(logFullCelContext) => onChange({ logFullCelContext })}
              />
            </Setting>
          </SettingGroup>
        </div>
      </div>
      <div className="grid shrink-0 grid-cols-1 gap-2 border-t px-6 py-2.5">
        <FindingsList findings={findings} />
        <FormError error={save.error} />
        <div className="flex items-center gap-2">
          <IfCanSave call={updateAccessConfig}>
            <Button type="submit" variant="primary" busy={save.isPending} disabled={!valid}>
              {stale ? 'Save over their change' : 'Save settings'}
            </Button>
          </IfCanSave>
          {unsaved && <Button onClick={reset}>Discard changes</Button>}
          <p role="status" className="ml-2 text-faint text-xs">
            {!valid && 'Mend what is marked before saving.'}
            {valid && (unsaved ? 'Not saved yet.' : 'These settings are exported as access-control.yml.')}
          </p>
        </div>
      </div>
      {question}
    </form>
  );
}

function StoredSettings() {
  const { data, error, refetch } = usePortalQuery(getAccessConfig, useVersionRef());
  if (data) return <SettingsForm stored={data} />;
  return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
}

export const SettingsScreen = () => (
  <PageGuard page={pages.settings}>
    <StoredSettings />
  </PageGuard>
);
