import { useState } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { localText, momentOf } from '@/components/shared/local-time';
import { useDebounced } from '@/components/shared/use-debounced';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Input } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import { usePortalQuery } from '@/lib/client/hooks';
import { getDecisionFilter } from '@/lib/contracts/decisions/log';
import { clearSelection, periods, RESOURCE_POLICY, type Selection, select } from './use-selection';

const verdicts = [
  { value: '', label: 'Any verdict' },
  { value: 'allowed', label: 'Allowed' },
  { value: 'denied', label: 'Denied' },
];

const fields = {
  caller: { label: 'Caller', any: 'Any caller', param: 'caller' },
  target: { label: 'Endpoint or action', any: 'Any endpoint', param: 'target' },
  apiId: { label: 'API', any: 'Any API', param: 'api' },
} as const;

function NamePicker({ field, value }: { field: keyof typeof fields; value: string }) {
  const { label, any, param } = fields[field];
  const [typed, setTyped] = useState('');
  const search = useDebounced(typed.slice(0, 200));
  const { names = [] } = usePortalQuery(getDecisionFilter, { field, search }, { keepPrevious: true }).data ?? {};
  const options = names.map((name) => ({
    value: name,
    label: name,
    content: field === 'target' && name.includes('@') ? <EndpointKey endpoint={name} /> : undefined,
  }));
  const fixed = [
    { value: '', label: any },
    ...(field === 'apiId' ? [{ value: RESOURCE_POLICY, label: 'Resource policy' }] : []),
  ];
  return (
    <div className={field === 'apiId' ? 'w-32' : 'w-36'}>
      <Combobox
        label={label}
        placeholder={any}
        className="w-full"
        value={value}
        options={[...fixed, ...options]}
        onSearch={setTyped}
        onChange={(name) => select({ [param]: name })}
      />
    </div>
  );
}

/** It keeps what is typed, which is no moment until it is whole. */
function TimeInput({ name, label, value }: { name: 'from' | 'until'; label: string; value: string | undefined }) {
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      type="datetime-local"
      aria-label={label}
      value={typed ?? localText(value)}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        select({ hours: 'range', [name]: momentOf(target.value) });
      }}
    />
  );
}

export function Filters({ caller, target, api, verdict, period, from, until, any, catchUp }: Selection) {
  function choosePeriod(hours: string) {
    catchUp();
    select({ hours, from: null, until: null });
  }
  return (
    <>
      <NamePicker field="caller" value={caller} />
      <NamePicker field="target" value={target} />
      <NamePicker field="apiId" value={api} />
      <Select
        aria-label="Verdict"
        value={verdict}
        options={verdicts}
        onChange={(value) => select({ verdict: value })}
      />
      <Select aria-label="When" value={period} options={periods} onChange={choosePeriod} />
      {period === 'range' && (
        <div className="flex items-center gap-2 text-soft">
          <TimeInput name="from" label="From" value={from} />
          to
          <TimeInput name="until" label="Until" value={until} />
        </div>
      )}
      {any && (
        <Button variant="ghost" onClick={clearSelection}>
          Clear filters
        </Button>
      )}
    </>
  );
}
