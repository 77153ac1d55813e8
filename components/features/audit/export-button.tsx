import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { downloadCsv } from '@/components/shared/download-csv';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { count, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { exportEvents, type Matching } from './export-events';

export function ExportButton({ matching }: { matching: Matching }) {
  const { hostName } = useCapabilities();
  const [progress, setProgress] = useState<{ done: number; total?: number }>();
  const [more, setMore] = useState<{ events: number; left: number; rest: Matching; part: number }>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start(wanted: Matching, part: number) {
    running.current = new AbortController();
    const { signal } = running.current;
    setMore(undefined);
    setProgress({ done: 0 });
    try {
      const onProgress = (done: number, total: number) => setProgress({ done, total });
      const { table, events, left, rest } = await exportEvents(wanted, { ask: call, signal, onProgress });
      if (events === 0) return toast('No events match, so there is nothing to export.');
      const day = new Date().toISOString().slice(0, 10);
      downloadCsv(`audit-${hostName}-${day}${part > 1 ? `-part-${part}` : ''}.csv`, table);
      if (left > 0) setMore({ events, left, rest, part: part + 1 });
      else toast.success(`Exported ${count(events, 'event')}`);
    } catch (error) {
      if (!signal.aborted) toast.error(`Nothing was exported. ${error instanceof Error ? error.message : ''}`);
    } finally {
      setProgress(undefined);
    }
  }

  return (
    <>
      {progress && (
        <>
          <progress
            aria-label="Export"
            value={progress.total && progress.done}
            max={progress.total}
            className="h-1.5 w-28 accent-accent"
          />
          <span className="text-soft tabular-nums">
            {progress.total && `${numeral(progress.done)} of ${numeral(progress.total)}`}
          </span>
          <Button variant="ghost" onClick={() => running.current?.abort()}>
            Cancel
          </Button>
        </>
      )}
      <Button icon={Download} busy={Boolean(progress)} onClick={() => start(matching, 1)}>
        Export CSV
      </Button>
      {more && (
        <ConfirmDialog
          title="The file is full"
          description={`It holds ${count(more.events, 'event')}, and leaves out ${count(more.left, 'older one')}.`}
          confirmLabel="Export the next file"
          onConfirm={() => start(more.rest, more.part)}
          onClose={() => setMore(undefined)}
        />
      )}
    </>
  );
}
