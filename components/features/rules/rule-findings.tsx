'use client';

import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { usePortalQuery } from '@/lib/client/hooks';
import type { VersionRef } from '@/lib/contracts/fields';
import { previewPublish } from '@/lib/contracts/policy';
import type { Finding } from '@/lib/policy/findings';
import { isInExpression } from './check-rule';
import type { RuleEditing } from './use-rule-editing';

/** What no field shows: the rule's own warnings and, while it is as saved, those of the endpoints that use it. */
export function RuleFindings({ editing, attached }: { editing: RuleEditing; attached?: boolean }) {
  const { rule, findings, dirty, submitted } = editing;
  const { data } = usePortalQuery(previewPublish, attached ? {} : undefined);
  const untouched = !submitted && rule.expression === '';
  const own = untouched ? [] : findings.filter((finding) => !isInExpression(finding));
  const inUse = data?.findings.filter(({ ruleId, endpoint }) => !dirty && ruleId === rule.ruleId && endpoint) ?? [];
  const shown: (Finding & Partial<VersionRef>)[] = [...own, ...inUse];
  return (
    <FindingsList
      label="Findings on this rule"
      findings={shown.map((finding) => ({ ...finding, ruleId: undefined, path: undefined }))}
      detail={({ apiId, apiVersion, ...finding }) =>
        apiId && apiVersion && <FindingLinks {...{ finding, apiId, apiVersion }} />
      }
    />
  );
}
