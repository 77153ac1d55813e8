import { Link } from '@/components/ui/link';
import type { VersionRef } from '@/lib/contracts/fields';
import type { Finding } from '@/lib/policy/findings';
import { links } from './links';

interface FindingLinksProps extends VersionRef {
  finding: Finding;
  revision?: number;
}

/** Where to see a finding at work, and where to mend it. Only the draft can be mended. */
export function FindingLinks({ finding, apiId, apiVersion, revision }: FindingLinksProps) {
  const { example, endpoint, holder, ruleId, path } = finding;
  const draft = revision === undefined;
  return (
    <p className="flex flex-wrap gap-x-4 text-xs empty:hidden">
      {example && (
        <Link className="link" href={links.simulator({ apiId, apiVersion, revision, endpoint, question: example })}>
          Try it in the simulator
        </Link>
      )}
      {draft && endpoint && (
        <Link className="link" href={links.grid({ apiId, apiVersion, endpoint, holder })}>
          {holder ? 'Open the cell' : 'Open the endpoint'}
        </Link>
      )}
      {draft && path?.[0] === 'config' && (
        <Link className="link" href={links.settings({ apiId, apiVersion })}>
          Open the settings
        </Link>
      )}
      {draft && ruleId && (
        <Link className="link" href={links.rule(ruleId)}>
          Open the rule
        </Link>
      )}
    </p>
  );
}
