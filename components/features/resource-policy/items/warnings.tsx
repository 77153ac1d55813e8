import { TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import { useAccess } from '@/components/features/resource-policy/use-access';
import type { Finding } from '@/lib/policy/findings';
import { groupByKey } from '@/lib/policy/group-by';
import { sectionKeys } from '@/lib/policy/resource/keys';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { identityOf } from './identity';

export function Warnings({ findings, brief }: { findings: readonly Finding[]; brief?: boolean }) {
  const lines = new Map(findings.map(({ message, advice }) => [message, advice]));
  return Array.from(lines, ([message, advice]) => (
    <p key={message} title={brief ? advice : undefined} className="wrap-anywhere flex gap-1.5 text-warning text-xs">
      <TriangleAlert role="img" aria-label="Warning" className="mt-px" />
      <span>
        {message} {!brief && <span className="text-soft">{advice}</span>}
      </span>
    </p>
  ));
}

/** Finds the draft's warnings about a row. */
export function useWarnings(section: keyof AccessDocument): (row: object) => Finding[] {
  const { access, query } = useAccess();
  const findings = query.data?.findings;
  return useMemo(() => {
    const byItem = groupByKey(
      (findings ?? []).flatMap((finding) => {
        const [, list, index] = finding.path ?? [];
        const item = list === sectionKeys[section][0] && access[section][Number(index)];
        return item ? [[identityOf(section, item), finding] as const] : [];
      }),
    );
    return (row) => byItem.get(identityOf(section, row)) ?? [];
  }, [access, findings, section]);
}
