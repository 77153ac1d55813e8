import { clsx } from 'clsx';
import { ClipboardPaste, FileText, FolderOpen, Pencil, Upload, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { type ChosenFile, readChosen } from '@/components/features/import/chosen-files';
import { LONGEST_EDITABLE, TextDialog } from '@/components/features/import/text-dialog';
import { useFileDrop } from '@/components/features/import/use-file-drop';
import { Button, IconButton } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import type { TextFile } from '@/lib/policy/formats/types';

const PASTED = 'Pasted text';

interface FileChoiceProps {
  file: ChosenFile | undefined;
  onChange: (file: ChosenFile | undefined) => void;
  /** Goes beside a file that has been chosen. */
  children: ReactNode;
}

/** One file: dropped, picked or pasted. */
export function FileChoice({ file, onChange, children }: FileChoiceProps) {
  const picker = useRef<HTMLInputElement>(null);
  const [editing, setEditing] = useState<TextFile>();
  const takeText = async ({ name, content }: TextFile) => onChange(await readChosen(new Blob([content]), name));
  async function take([first, second]: File[]) {
    if (second) toast.error('A resource policy is one file. Add one at a time, with Merge.');
    else if (first) onChange(await readChosen(first, first.name));
  }
  const dragging = useFileDrop(take, (content) => takeText({ name: PASTED, content }));
  const pick = () => picker.current?.click();
  const zone = clsx('rounded-lg border transition-colors', dragging ? 'border-accent bg-accent-soft' : 'bg-subtle');
  return (
    <>
      {file ? (
        <div className={clsx(zone, 'flex flex-wrap items-center gap-1 py-1.5 pr-1.5 pl-3')}>
          <FileText className="size-4 text-faint" />
          <span className="max-w-xs truncate px-1.5 font-medium">{file.name}</span>
          {file.content !== undefined && file.content.length <= LONGEST_EDITABLE && (
            <IconButton icon={Pencil} label={`Edit ${file.name}`} onClick={() => setEditing(file)} />
          )}
          <IconButton icon={FolderOpen} label="Choose another file" onClick={pick} />
          <IconButton icon={X} label={`Remove ${file.name}`} className="mr-auto" onClick={() => onChange(undefined)} />
          {children}
        </div>
      ) : (
        <div
          className={clsx(
            zone,
            'mx-auto grid w-full max-w-3xl justify-items-center gap-1 border-dashed px-6 py-12 text-center',
          )}
        >
          <Upload className="mb-2 size-6 text-accent-text" />
          <h2 className="font-semibold text-base">Drop a policies.yaml</h2>
          <p className="mb-3 max-w-md text-balance text-soft">
            YAML or JSON, with any of permissions, roles, policies, resource_rules, subjects and resources, or a file of
            saved tests. You see what would change before anything is written.
          </p>
          <div className="flex gap-2">
            <Button variant="primary" icon={FolderOpen} onClick={pick}>
              Choose a file
            </Button>
            <Button icon={ClipboardPaste} onClick={() => setEditing({ name: PASTED, content: '' })}>
              Paste text
            </Button>
          </div>
        </div>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="File to import"
        onChange={({ target }) => {
          take([...(target.files ?? [])]);
          // Otherwise picking the same file again, once it is mended, would raise no event.
          target.value = '';
        }}
      />
      {editing && <TextDialog file={editing} onSave={takeText} onClose={() => setEditing(undefined)} />}
    </>
  );
}
