import { links } from '@/components/shared/links';
import { count, numeral } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import type { ReplayResult, SkipCause } from '@/lib/policy/replay/result';

const MOST_SHOWN = 8;

const isClaim = (place: string) => /^(?:claims|subject)\./.test(place);

const wording: Record<SkipCause, (detail: string) => string> = {
  omitted: (place) =>
    `The policy reads ${place}, which the log did not keep.${isClaim(place) ? ' The log’s settings can keep it from now on.' : ''}`,
  'api-gone': (api) => `This policy has no ${api}.`,
  'policy-error': (name) => `An error in ${name} must be fixed first.`,
  'outside-engine': (policy) => `The policy “${policy}” is decided by an outside engine.`,
  'not-reproduced': () =>
    'Something beside the revision changed the answer, such as a temporary grant, a membership or a gateway’s own check.',
};

export function SkipList({ skipped, reasons }: Pick<ReplayResult, 'skipped' | 'reasons'>) {
  const shown = reasons.slice(0, MOST_SHOWN);
  const rest = skipped - shown.reduce((sum, reason) => sum + reason.count, 0);
  return (
    <Callout tone="warning" title={`${count(skipped, 'decision')} could not be replayed, and may change too`}>
      <ul className="wrap-anywhere grid gap-0.5">
        {shown.map(({ cause, detail, count: times, example }) => (
          <li key={example}>
            <span className="font-medium tabular-nums">{numeral(times)}:</span> {wording[cause](detail)}{' '}
            <Link href={links.decisions({ decision: example })} className="text-accent-text underline">
              Example
            </Link>
          </li>
        ))}
        {rest > 0 && <li>{numeral(rest)} more, for other reasons.</li>}
      </ul>
    </Callout>
  );
}
