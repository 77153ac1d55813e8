import { Section } from '@/components/ui/section';
import { AllClear, ConcernCard } from './card';
import { useApprovals, useHealth, usePending } from './use-draft-concerns';
import { useDenials, useLagging } from './use-live-concerns';

/** What an access admin should look at. With `quiet`, for a host that has only begun, it says nothing of what is fine. */
export function Attention({ quiet }: { quiet: boolean }) {
  const concerns = [useApprovals(), usePending(), ...useHealth(), useLagging(), useDenials()];
  const open = concerns.filter(({ total, error }) => total || error);
  if (quiet && open.length === 0) return null;
  return (
    <Section title="Needs attention">
      {open.length > 0 && (
        <div className="grid gap-3 lg:grid-cols-2 lg:*:last:odd:col-span-2">
          {open.map((concern) => (
            <ConcernCard key={concern.title} {...concern} />
          ))}
        </div>
      )}
      {!quiet && <AllClear concerns={concerns.filter((concern) => !open.includes(concern))} />}
    </Section>
  );
}
