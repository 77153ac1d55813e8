import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { switchUserHost } from '@/lib/contracts/accounts/account';
import { links } from './links';
import { useCapabilities } from './use-capabilities';

/** Loads the home page afresh, since nothing on this one belongs to the other host. */
export const enterHost = (targetHostId: string) =>
  call(switchUserHost, { targetHostId }).then(
    () => window.location.assign(links.home),
    (error) => toast.error(error.message),
  );

export function EnterHostButton({ hostId }: { hostId: string }) {
  if (useCapabilities().hostId === hostId)
    return (
      <Badge tone="accent" className="mx-1 self-center">
        You are here
      </Badge>
    );
  return (
    <Button size="sm" variant="ghost" onClick={() => enterHost(hostId)}>
      Enter
    </Button>
  );
}
