import { clsx } from 'clsx';
import { ClipboardPaste, FolderOpen, Upload } from 'lucide-react';
import { useRef, useState } from 'react';
import { useResourcePolicyDiversion } from '@/components/features/resource-policy/files/hand-over';
import { listed } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { toast } from '@/components/ui/toast';
import { FILE_LIMIT } from '@/lib/policy/formats/text-fault';
import type { TextFile } from '@/lib/policy/formats/types';
import { type ChosenFile, readChosen, readPicked, unusedName, withFiles } from './chosen-files';
import { FileList } from './file-list';
import { ReadableKinds } from './readable-kinds';
import { sampleSpecification } from './sample-specification';
import { TextDialog } from './text-dialog';
import { useFileDrop } from './use-file-drop';
import type { Importer } from './use-import';

export function FileChooser({ importer }: { importer: Importer }) {
  const { files, choices, changeFiles } = importer;
  const picker = useRef<HTMLInputElement>(null);
  const [editing, setEditing] = useState<TextFile>();
  const names = files.map(({ name }) => name);
  const pastedName = unusedName('Pasted text', names);
  const divert = useResourcePolicyDiversion();

  async function add(chosen: ChosenFile[]) {
    const added = await divert(chosen, files.length === 0);
    changeFiles((current) => withFiles(current, added));
  }
  const addText = async ({ name, content }: TextFile) => add([await readChosen(new Blob([content]), name)]);
  async function addPicked(picked: File[]) {
    const added = await readPicked(picked);
    const replaced = names.filter((name) => added.some((file) => file.name === name));
    if (replaced.length > 0) toast(`Replaced ${listed(replaced)}.`);
    add(added);
  }
  const dragging = useFileDrop(addPicked, (content) => addText({ name: pastedName, content }));

  const size = files.length > 0 ? 'sm' : 'md';
  const zone = clsx(
    'rounded-lg border border-dashed transition-colors',
    dragging ? 'border-accent bg-accent-soft' : 'border-line-strong bg-subtle',
  );
  const buttons = (
    <div className="flex justify-center gap-2">
      <Button
        size={size}
        variant={files.length > 0 ? 'secondary' : 'primary'}
        icon={FolderOpen}
        onClick={() => picker.current?.click()}
      >
        Choose files
      </Button>
      <Button size={size} icon={ClipboardPaste} onClick={() => setEditing({ name: pastedName, content: '' })}>
        Paste text
      </Button>
    </div>
  );

  return (
    <div>
      {files.length > 0 ? (
        <Section title="Files">
          <FileList importer={importer} onEdit={setEditing} />
          <div className={clsx(zone, 'p-2.5')}>{buttons}</div>
        </Section>
      ) : (
        <div className="mx-auto grid max-w-3xl grid-cols-1 gap-6">
          <div className={clsx(zone, 'wrap-anywhere grid justify-items-center gap-1 px-6 py-12 text-center')}>
            <Upload className="mb-2 size-6 text-accent-text" />
            <h2 className="font-semibold text-base">
              {choices.apiId
                ? `Drop files for ${choices.apiId} ${choices.apiVersion ?? ''}`
                : 'Drop a specification, a policy or both'}
            </h2>
            <p className="mb-3 text-soft">
              JSON or YAML, up to {FILE_LIMIT} each. You see what would change before anything is written.
            </p>
            {buttons}
            {!choices.apiId && (
              <button type="button" className="link mt-3 text-xs" onClick={() => add([sampleSpecification])}>
                No file to hand? Use a sample
              </button>
            )}
          </div>
          <ReadableKinds />
        </div>
      )}
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        aria-label="Files to import"
        onChange={({ target }) => {
          addPicked([...(target.files ?? [])]);
          // Otherwise picking the same file again, once it is mended, would raise no event.
          target.value = '';
        }}
      />
      {editing && <TextDialog file={editing} onSave={addText} onClose={() => setEditing(undefined)} />}
    </div>
  );
}
