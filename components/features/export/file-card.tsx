'use client';

import { Download, FileCode } from 'lucide-react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { downloadFile } from '@/components/shared/download';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import type { TextFile } from '@/lib/policy/formats/types';

interface FileCardProps {
  file: TextFile;
  primary: boolean;
  /** It can be read, but not yet taken. */
  locked: boolean;
}

export function FileCard({ file, primary, locked }: FileCardProps) {
  const { name, content } = file;
  return (
    <section aria-label={name} className="card">
      <div className="flex items-center gap-2 rounded-t-lg border-b bg-subtle py-1.5 pr-1.5 pl-3">
        <FileCode className="text-faint" />
        <h3 className="font-medium font-mono text-xs">{name}</h3>
        <span className="mr-auto text-faint text-xs">{count(content.trimEnd().split('\n').length, 'line')}</span>
        <CopyButton text={content} disabled={locked} />
        <Button
          size="sm"
          variant={primary ? 'primary' : 'secondary'}
          icon={Download}
          disabled={locked}
          onClick={() => downloadFile(file)}
        >
          Download {name}
        </Button>
      </div>
      <CodeEditor
        bare
        lineNumbers
        label={`Contents of ${name}`}
        language={name.endsWith('.json') ? 'json' : name.endsWith('.cedar') ? 'cedar' : 'yaml'}
        value={content}
        maxLines={20}
      />
    </section>
  );
}
