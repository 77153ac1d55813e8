import { FlaskConical } from 'lucide-react';
import { CallerName, DecisionTarget, policyName, VerdictBadge } from '@/components/shared/decision-parts';
import { links } from '@/components/shared/links';
import { SaveTestButton } from '@/components/shared/save-test-button';
import { count } from '@/components/shared/words';
import { ButtonLink } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Facts } from '@/components/ui/facts';
import { Link } from '@/components/ui/link';
import { SidePanel } from '@/components/ui/side-panel';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getFreshDecision, type LoggedDecision } from '@/lib/contracts/decisions/log';
import { askedAgain, questionFacts } from './question-facts';

interface DecisionPanelProps {
  decisionId: string;
  /** The revision to try it on besides its own. By default, the draft. */
  against?: number;
  onClose: () => void;
}

export function DecisionPanel({ decisionId, against, onClose }: DecisionPanelProps) {
  const { data: decision, error, refetch } = usePortalQuery(getFreshDecision, { decisionId });
  const when = decision && new Date(decision.at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' });
  return (
    <SidePanel
      size="md"
      title="Decision"
      description={when}
      footer={decision && <Actions decision={decision} against={against} />}
      onClose={onClose}
    >
      {error && <ErrorState error={error} onRetry={refetch} />}
      {!error && !decision && <LoadingState />}
      {decision && <Details decision={decision} />}
    </SidePanel>
  );
}

function Actions({ decision, against }: { decision: LoggedDecision; against?: number }) {
  const { apiId, apiVersion, allowed } = decision;
  const question = askedAgain(decision);
  const linkAt = (revision?: number, before?: number) =>
    'check' in question
      ? links.tester({ check: question.check, revision, against: before })
      : links.simulator({ apiId, apiVersion, revision, against: before, question });
  return (
    <>
      <div className="mr-auto flex items-center">
        <SaveTestButton
          size="md"
          version={apiId ? { apiId, apiVersion } : undefined}
          question={question}
          outcome={{ allowed }}
        />
      </div>
      <ButtonLink href={linkAt(against, decision.revision ?? undefined)}>
        Try on {against ? `revision ${against}` : 'the draft'}
      </ButtonLink>
      {decision.revision !== null && (
        <ButtonLink variant="primary" icon={FlaskConical} href={linkAt(decision.revision)}>
          Open in the {apiId ? 'simulator' : 'tester'}
        </ButtonLink>
      )}
    </>
  );
}

function Details({ decision }: { decision: LoggedDecision }) {
  const { decisionId, revision, source, correlationId, matchingPolicies, omitted } = decision;
  const linked = (href: string, text: string) => (
    <Link key={href} href={href} className="mr-2 text-accent-text hover:underline">
      {text}
    </Link>
  );
  const about = {
    Caller: <CallerName caller={decision.caller} />,
    Policy: policyName(decision),
    Revision: revision !== null && linked(links.revision(revision), `Revision ${revision}`),
    'Matching policies':
      matchingPolicies.length > 0 && matchingPolicies.map((name) => linked(links.accessPolicy(name), name)),
    From: source,
    'Correlation id': correlationId && <code className="text-xs">{correlationId}</code>,
  };
  return (
    <>
      <div className="grid grid-cols-1 gap-2">
        <div className="flex items-center gap-2">
          <VerdictBadge {...decision} />
          <DecisionTarget {...decision} />
          <CopyButton text={decisionId} label="Copy id" variant="ghost" className="ml-auto" />
        </div>
        <p className="wrap-anywhere">{decision.reason}</p>
      </div>
      <Facts facts={Object.entries(about).filter(([, value]) => value)} />
      {questionFacts(decision.question).map(({ title, facts }) => (
        <section key={title} aria-label={title} className="grid grid-cols-1 gap-1.5 border-t pt-3">
          <h3 className="font-medium">{title}</h3>
          <div className="font-mono text-xs">
            <Facts facts={facts} />
          </div>
        </section>
      ))}
      {omitted.length > 0 && (
        <details className="border-t pt-3 text-soft">
          <summary className="cursor-pointer">The log left out {count(omitted.length, 'part')}</summary>
          <p className="pt-1.5 text-xs">
            No CEL condition or filter read these, or they are secret, withheld or too large. A rule or another engine
            that reads one may answer otherwise when you try this decision again.
          </p>
          <p className="wrap-anywhere pt-1.5 font-mono text-xs">{omitted.join(', ')}</p>
        </details>
      )}
    </>
  );
}
