import type { ChangeEvent } from 'react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { LabelPicker } from '@/components/shared/ownership/label-picker';
import { capitalised } from '@/components/shared/words';
import { Input, Textarea } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import type { RecordField } from '@/lib/contracts/records/fields';

interface RecordControlProps {
  field: RecordField;
  value: string;
  /** For a reference: the name of what it points to. */
  valueLabel?: string;
  readOnly: boolean;
  onChange: (text: string) => void;
}

export function RecordControl({ field, value, valueLabel, readOnly, onChange }: RecordControlProps) {
  const { label, mono, placeholder } = field;
  const typed = {
    ...{ value, readOnly, mono, placeholder: readOnly ? undefined : placeholder },
    className: readOnly ? 'bg-subtle text-soft' : undefined,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(event.target.value),
  };
  switch (field.control) {
    case 'line':
      return <Input {...typed} />;
    case 'number':
      return <Input inputMode="numeric" {...typed} />;
    case 'time':
      return <Input type="datetime-local" max="9999-12-31T00:00" {...typed} />;
    case 'paragraph':
      return <Textarea {...typed} />;
    case 'secret':
      return <Textarea {...typed} mono autoComplete="off" />;
    case 'choice': {
      const options = field.options.map((option) => ({ value: option, label: capitalised(option.toLowerCase()) }));
      return <Select value={value} options={options} disabled={readOnly} onChange={onChange} />;
    }
    case 'reference':
      if (readOnly) return <Input {...typed} value={valueLabel ?? value} />;
      return <LabelPicker labels={field.labels} {...{ label, value, valueLabel, onChange }} />;
    case 'document':
      return (
        <CodeEditor
          lineNumbers
          minLines={4}
          maxLines={10}
          {...{ label, value, language: field.language }}
          onChange={readOnly ? undefined : onChange}
        />
      );
  }
}
