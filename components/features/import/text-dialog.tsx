import { useState } from 'react';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import type { TextFile } from '@/lib/policy/formats/types';

/** A text box stalls the page on much more than this. */
export const LONGEST_EDITABLE = 500_000;

interface TextDialogProps {
  file: TextFile;
  onSave: (file: TextFile) => void;
  onClose: () => void;
}

export function TextDialog({ file, onSave, onClose }: TextDialogProps) {
  const [content, setContent] = useState(file.content);
  function save() {
    onSave({ name: file.name, content });
    onClose();
  }
  return (
    <FormDialog
      size="lg"
      title={file.content ? `Edit ${file.name}` : 'Paste a file'}
      description={file.content ? 'This changes only what is imported, not your own copy.' : undefined}
      submitLabel="Use this text"
      disabled={!content.trim()}
      onSubmit={save}
      onClose={onClose}
    >
      <Field label="JSON or YAML">
        <Textarea mono rows={20} wrap="off" value={content} onChange={(event) => setContent(event.target.value)} />
      </Field>
    </FormDialog>
  );
}
