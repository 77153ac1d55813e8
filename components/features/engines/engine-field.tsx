import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getEngineLabel } from '@/lib/contracts/engines/registry';
import { pages } from '@/lib/contracts/pages';
import { kinds } from './kinds';

interface EngineFieldProps {
  engineId: string;
  error?: string;
  onChange: (engineId: string) => void;
}

export function EngineField({ engineId, error, onChange }: EngineFieldProps) {
  const { data, error: failure, refetch } = usePortalQuery(getEngineLabel, {});
  if (failure) return <ErrorState error={failure} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  const chosen = data.items.find((engine) => engine.engineId === engineId);
  const unknown = engineId !== '' && !chosen;
  const advice = `An admin can add one under ${pages.engines.title}.`;
  if (data.total === 0 && !unknown) {
    return (
      <Callout tone={error ? 'danger' : 'neutral'} title="No engine is registered">
        {advice}
      </Callout>
    );
  }
  const options = [
    ...(chosen ? [] : [{ value: engineId, label: engineId || 'Choose an engine', disabled: true }]),
    ...data.items.map((engine) => ({
      value: engine.engineId,
      label: `${engine.engineId} (${kinds[engine.kind].label})`,
    })),
  ];
  return (
    <>
      <Field label="Engine" hint={chosen?.description} error={error} className="max-w-sm">
        <Select options={options} value={engineId} onChange={onChange} />
      </Field>
      {unknown && (
        <Callout tone="warning" title={`No engine is registered as “${engineId}”`}>
          Until one is, this policy cannot be evaluated. {advice}
        </Callout>
      )}
    </>
  );
}
