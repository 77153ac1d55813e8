import { useCan } from '@/components/shared/use-capabilities';
import { Switch } from '@/components/ui/switch';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import type { Kind, Stored } from './kinds';

/** Switches a row on or off in the draft, at once. */
export function ActiveSwitch<Fields extends { active: boolean }>(props: { kind: Kind<Fields>; row: Stored<Fields> }) {
  const { kind, row } = props;
  const command = usePortalCommand(kind.update);
  const name = kind.nameOf(row);
  function change(active: boolean) {
    if (command.isPending) return;
    command.mutate(
      { itemId: row.itemId, aggregateVersion: row.aggregateVersion, active },
      {
        onSuccess: () => toast.success(`Switched the ${kind.noun} “${name}” ${active ? 'on' : 'off'} in the draft`),
        onError: ({ message }) => toast.error(message),
      },
    );
  }
  const checked = command.isPending ? Reflect.get(command.variables, 'active') === true : row.active;
  return (
    <Switch hideLabel label={`${name} is active`} disabled={!useCan(kind.update)} {...{ checked }} onChange={change} />
  );
}
