import { clsx } from 'clsx';
import { FindingsList } from '@/components/shared/findings-list';
import type { Finding } from '@/lib/policy/findings';
import type { ChosenFile } from './chosen-files';
import { sourceLine } from './source-line';

/** Findings, each with the line of the file that it points at. */
export function SourceFindings({ findings, files }: { findings: readonly Finding[]; files: readonly ChosenFile[] }) {
  function excerpt(finding: Finding) {
    const source = sourceLine(files, finding);
    const colour = finding.severity === 'error' ? 'bg-danger-soft text-danger' : 'bg-warning-soft text-warning';
    return (
      source && (
        <pre className="mt-1 flex gap-3 rounded-md border bg-subtle px-2.5 py-1.5 text-xs">
          <span className="shrink-0 select-none text-faint">{finding.line}</span>
          <code className="min-w-0 whitespace-pre-wrap">
            {source.before}
            <mark className={clsx('underline decoration-wavy underline-offset-3', colour)}>
              {source.marked || '\u00a0'}
            </mark>
            {source.after}
          </code>
        </pre>
      )
    );
  }
  return <FindingsList findings={findings} detail={excerpt} />;
}
