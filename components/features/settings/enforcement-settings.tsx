import { useMemo } from 'react';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { count } from '@/components/shared/words';
import { Field } from '@/components/ui/field';
import { ListInput } from '@/components/ui/list-input';
import { Select } from '@/components/ui/select';
import { Switch } from '@/components/ui/switch';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import type { AccessConfig } from '@/lib/policy/document/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { Setting, SettingGroup, type SettingsProps } from './setting';

const logics = [
  { value: 'any', label: 'Any one is enough' },
  { value: 'all', label: 'All must pass' },
] as const;

function Exempted({ config }: { config: AccessConfig }) {
  const { data } = usePortalQuery(getApiEndpointAccessOverview, useVersionRef());
  const keys = useMemo(() => {
    const coverageOf = createCoverage({ config, endpoints: [] });
    return data?.endpoints.map(({ endpoint }) => endpoint).filter((key) => coverageOf(key).by === 'skip-prefix') ?? [];
  }, [config, data]);
  if (keys.length === 0) return null;
  return (
    <p className="line-clamp-2 text-warning text-xs">
      This opens {count(keys.length, 'endpoint')} of this version: {keys.slice(0, 30).join(', ')}
    </p>
  );
}

export function EnforcementSettings({ config, onChange, problemAt }: SettingsProps) {
  const { enabled, defaultDeny, defaultInclude, accessRuleLogic, skipPathPrefixes } = config;
  return (
    <SettingGroup title="Enforcement">
      <Setting name="enabled" opens={{ when: 'Opens access when off', now: !enabled }}>
        <Switch
          label="Enforce access control"
          hint="When off, every caller gets every endpoint, unfiltered."
          checked={enabled}
          onChange={(enabled) => onChange({ enabled })}
        />
      </Setting>
      <Setting name="defaultDeny" opens={{ when: 'Opens access when off', now: !defaultDeny }}>
        <Switch
          label="Deny by default"
          hint="Refuses a request that matches no endpoint, or an endpoint with no access rule."
          checked={defaultDeny}
          onChange={(defaultDeny) => onChange({ defaultDeny })}
        />
      </Setting>
      <Setting name="defaultInclude" opens={{ when: 'Opens access when on', now: defaultInclude }}>
        <Switch
          label="Keep every row by default"
          hint="Where rows are filtered, a caller with no row entry gets every row in place of none."
          checked={defaultInclude}
          onChange={(defaultInclude) => onChange({ defaultInclude })}
        />
      </Setting>
      <Setting name="accessRuleLogic" opens={{ when: '“Any” lets more in', now: false }}>
        <Field
          label="Several access rules on one endpoint"
          hint="Under “any” each rule is another way in. Under “all” each is another hurdle."
        >
          <Select
            value={accessRuleLogic}
            options={logics}
            onChange={(accessRuleLogic) => onChange({ accessRuleLogic })}
            className="w-64"
          />
        </Field>
      </Setting>
      <Setting name="skipPathPrefixes" opens={{ when: 'Opens access when set', now: skipPathPrefixes.length > 0 }}>
        <Field
          label="Paths that skip access control"
          hint="No rule or filter runs under these. A prefix ends at a segment: /adm does not cover /admin."
          error={problemAt('skipPathPrefixes')}
        >
          <ListInput
            placeholder="/health"
            values={skipPathPrefixes}
            onChange={(skipPathPrefixes) => onChange({ skipPathPrefixes })}
          />
        </Field>
        <Exempted config={config} />
      </Setting>
    </SettingGroup>
  );
}
