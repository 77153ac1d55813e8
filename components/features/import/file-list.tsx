import { CircleAlert, FileText, Pencil, X } from 'lucide-react';
import { count } from '@/components/shared/words';
import { IconButton } from '@/components/ui/button';
import type { FileKind, TextFile } from '@/lib/policy/formats/types';
import { LONGEST_EDITABLE } from './text-dialog';
import type { Importer } from './use-import';

const kindLabels: Record<FileKind, string> = {
  openapi: 'OpenAPI specification',
  hybrid: 'Hybrid specification',
  mcp: 'MCP tool list',
  rules: 'Rules and grants',
  config: 'Access control settings',
  values: 'Configuration values',
  access: 'Resource policy, which is not imported here',
  tests: 'Saved tests, which are not imported',
  unknown: 'Not recognised',
};

export function FileList({ importer, onEdit }: { importer: Importer; onEdit: (file: TextFile) => void }) {
  const { files, preview, refusal, faults, checking, changeFiles } = importer;
  const errors = [...faults, ...(refusal?.body.findings ?? [])].filter(({ severity }) => severity === 'error');
  return (
    <ul aria-label="Files" className="card divide-y">
      {files.map(({ name, content }) => {
        const errorCount = errors.filter(({ file }) => file === name).length;
        const kind = preview?.files.find((file) => file.name === name)?.kind;
        const waiting = checking ? 'Checking…' : 'Waiting';
        return (
          <li key={name} className="flex items-center py-1.5 pr-1.5 pl-3">
            {errorCount > 0 ? (
              <CircleAlert className="size-4 text-danger" />
            ) : (
              <FileText className="size-4 text-faint" />
            )}
            <div className="min-w-0 flex-1 px-2.5">
              <p title={name} className="truncate font-medium">
                {name}
              </p>
              {errorCount > 0 ? (
                <p className="text-danger text-xs">{count(errorCount, 'error')}</p>
              ) : (
                <p className="text-faint text-xs">{kind ? kindLabels[kind] : waiting}</p>
              )}
            </div>
            {content !== undefined && content.length <= LONGEST_EDITABLE && (
              <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => onEdit({ name, content })} />
            )}
            <IconButton
              icon={X}
              label={`Remove ${name}`}
              onClick={() => changeFiles((current) => current.filter((file) => file.name !== name))}
            />
          </li>
        );
      })}
    </ul>
  );
}
