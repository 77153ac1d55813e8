import { Field } from '@/components/ui/field';
import type { OwnedKind } from '@/lib/contracts/records/family';
import { getPositionLabel } from '@/lib/contracts/records/labels';
import { LabelPicker } from './label-picker';

interface PositionFieldProps {
  kind: OwnedKind;
  label: string;
  value: string;
  error?: string;
  onChange: (value: string) => void;
}

export function PositionField({ kind, label, error, ...props }: PositionFieldProps) {
  return (
    <Field label={label} hint="Its holders, and those above it, can see and change the record." error={error}>
      <LabelPicker label={label} labels={getPositionLabel} entity={kind.entity} none="No position" {...props} />
    </Field>
  );
}
