import { Rocket, ShieldQuestion, Stamp, TriangleAlert } from 'lucide-react';
import { policyName } from '@/components/shared/decision-parts';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { Badge } from '@/components/ui/badge';
import { usePortalQuery } from '@/lib/client/hooks';
import { getTemporaryGrant } from '@/lib/contracts/grants/grants';
import { describeGiven } from '@/lib/contracts/grants/words';
import { pages } from '@/lib/contracts/pages';
import { getDraftHealth, type HostFinding } from '@/lib/contracts/reach/health';
import { type Approval, getApproval } from '@/lib/contracts/review/approval';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { type Concern, FIRST_SHOWN, type Item } from './card';

function approvalItem({ subject, revision, state, own, message, requestedBy }: Approval): Item {
  const asked = {
    publish: 'Publish',
    rollback: `Roll back to revision ${revision}`,
    'switch-off': 'Switch approval off',
  };
  const href = subject === 'rollback' && revision ? links.rollback(revision) : links.publish;
  const waiting = own ? 'waits for another admin' : `from ${requestedBy}`;
  return {
    href,
    text: `${asked[subject]}: ${message}`,
    aside: state === 'approved' ? 'approved, and not done yet' : waiting,
  };
}

export function useApprovals(): Concern {
  const approvals = usePortalQuery(getApproval, {});
  const grants = usePortalQuery(getTemporaryGrant, { view: 'requested', limit: 100 });
  const requests = approvals.data?.requests.filter(({ state }) => state !== 'void');
  return {
    title: 'Awaiting approval',
    icon: Stamp,
    clear: 'Nothing awaits approval',
    error: approvals.error ?? grants.error,
    total: requests && grants.data && requests.length + grants.data.total,
    items: [
      ...(requests ?? []).map(approvalItem),
      ...(grants.data?.items ?? []).map((grant) => ({
        href: `${pages.grants.route}?view=requested`,
        text: `Give ${grant.email} ${describeGiven(grant)}`,
        aside: 'temporary access',
        title: grant.reason,
      })),
    ],
  };
}

export function usePending(): Concern {
  const { data, error } = usePortalQuery(getPendingChange, { limit: FIRST_SHOWN });
  return {
    title: 'Unpublished changes',
    icon: Rocket,
    clear: 'Nothing to publish',
    error,
    total: data?.total,
    all: { href: links.publish, label: 'Review and publish' },
    items: (data?.items ?? []).map(({ change, authors }) => ({
      href: links.review('changes'),
      text: (
        <>
          {change.part === 'endpoint' && <EndpointKey endpoint={change.endpoint} className="mr-2" />}
          {change.text}
        </>
      ),
      title: change.text,
      aside: 'apiId' in change ? policyName(change) : authors[0]?.email,
    })),
  };
}

function mendingOf({ apiId, apiVersion, endpoint, holder, ruleId, path = [], name }: HostFinding): string {
  if (apiId && apiVersion) {
    if (path[0] === 'config') return links.settings({ apiId, apiVersion });
    return ruleId && !endpoint ? links.rule(ruleId) : links.grid({ apiId, apiVersion, endpoint, holder });
  }
  if (path[1] === 'policies') return name ? links.accessPolicy(name) : links.resourcePolicy;
  const tab = (['permissions', 'roles', 'subjects', 'resources'] as const).find((list) => list === path[1]);
  return links.accessTab(tab ?? 'rules', name);
}

export function useHealth(): [findings: Concern, bare: Concern] {
  const { data, error } = usePortalQuery(getDraftHealth, {});
  return [
    {
      title: 'Findings',
      icon: TriangleAlert,
      clear: 'No findings',
      error,
      total: data?.findings.total,
      items: (data?.findings.items ?? []).map((finding) => ({
        href: mendingOf(finding),
        text: (
          <>
            {finding.severity === 'error' && <Badge tone="danger">Error</Badge>} {finding.message}
          </>
        ),
        title: `${finding.message}\n${finding.advice}`,
        aside: policyName({ apiId: finding.apiId ?? '', apiVersion: finding.apiVersion ?? '' }),
      })),
    },
    {
      title: 'Endpoints with no policy',
      icon: ShieldQuestion,
      clear: 'Every endpoint has a policy',
      error,
      total: data?.bare.total,
      items: (data?.bare.items ?? []).map(({ open, ...where }) => ({
        href: links.grid(where),
        text: (
          <span className="flex items-center gap-2">
            <EndpointKey endpoint={where.endpoint} />
            <Badge tone={open ? 'danger' : 'neutral'}>{open ? 'Open to anyone' : 'Denied to all'}</Badge>
          </span>
        ),
        aside: policyName(where),
      })),
    },
  ];
}
