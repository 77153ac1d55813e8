import { Badge } from '@/components/ui/badge';

export function Expiry({ at }: { at: string }) {
  const date = new Date(at);
  return (
    <time dateTime={at} title={date.toLocaleString()} className="whitespace-nowrap">
      {date.getTime() <= Date.now() ? (
        <Badge tone="warning">Expired</Badge>
      ) : (
        date.toLocaleDateString(undefined, { dateStyle: 'medium' })
      )}
    </time>
  );
}
