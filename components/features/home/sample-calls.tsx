import { CopyButton } from '@/components/ui/copy-button';
import { Section } from '@/components/ui/section';
import { usePortalQuery } from '@/lib/client/hooks';
import { getSampleCalls } from '@/lib/contracts/portal';

/** A command for each role, which calls the demo's sample API through its gateway. */
export function SampleCalls() {
  const calls = usePortalQuery(getSampleCalls, {}).data?.calls;
  if (!calls?.length) return null;
  return (
    <Section
      title="Call it through a real gateway"
      description="Run one of these in a terminal. Then narrow a filter of Offers, publish, and run it again."
    >
      <ul className="card divide-y">
        {calls.map(({ role, command }) => (
          <li key={role} className="flex items-center gap-3 py-1.5 pr-1.5 pl-3">
            <span className="w-24 shrink-0 font-medium">{role}</span>
            <code className="min-w-0 flex-1 select-all truncate font-mono text-soft text-xs">{command}</code>
            <CopyButton text={command} aria-label={`Copy the command for ${role}`} />
          </li>
        ))}
      </ul>
    </Section>
  );
}
