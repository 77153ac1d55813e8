'use client';

import { Lock, Plus } from 'lucide-react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import { setUrlParams, useUrlChoice } from '@/components/shared/use-url-state';
import { count } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { createRule, getRule, type RuleRow } from '@/lib/contracts/rule';
import { phases } from '@/lib/policy/document/types';
import { actionWords, phaseWords } from './vocabulary';

const columns: Column<RuleRow>[] = [
  {
    header: 'Rule',
    sortBy: 'ruleName',
    cell: ({ ruleId, ruleName, standard }) => (
      <>
        <span className="flex flex-wrap items-center gap-x-2 font-medium">
          {ruleName || ruleId}
          {standard && <Badge icon={Lock}>Standard</Badge>}
        </span>
        <span className="block font-mono text-faint text-xs">{ruleId}</span>
      </>
    ),
  },
  {
    header: 'Phase',
    sortBy: 'ruleType',
    className: 'w-32 whitespace-nowrap',
    cell: ({ ruleType }) => phaseWords[ruleType].title,
  },
  {
    header: 'What it does',
    className: 'w-[36%] text-soft',
    cell: ({ body: { expression, actions } }) => (
      <>
        {(expression !== 'true' || actions.length === 0) && (
          <code className="line-clamp-1 break-all text-xs">{expression}</code>
        )}
        {actions.map(({ kind }) => actionWords[kind].title).join(', ')}
      </>
    ),
  },
  {
    header: 'Used by',
    className: 'w-32 whitespace-nowrap',
    cell: ({ uses, standard }) =>
      uses > 0 ? count(uses, 'endpoint') : <Badge tone={standard ? 'neutral' : 'warning'}>Unused</Badge>,
  },
  {
    header: 'Changed',
    sortBy: 'updatedAt',
    className: 'w-32 text-soft',
    cell: ({ updatedAt, standard }) => !standard && <TimeAgo at={updatedAt} />,
  },
];

const phaseOptions = [
  { value: 'all', label: 'All' },
  ...phases.map((value) => ({ value, label: phaseWords[value].title })),
];

export function RulesScreen() {
  const [phase] = useUrlChoice('phase', ['all', ...phases]);
  const newRule = (
    <IfCan call={createRule}>
      <ButtonLink variant="primary" icon={Plus} href={links.newRule}>
        New rule
      </ButtonLink>
    </IfCan>
  );
  return (
    <PageFrame
      page={pages.rules}
      actions={newRule}
      description="The access grid attaches the standard rules for you. Write your own for what a grant or a filter cannot say."
    >
      <DataTable
        contract={getRule}
        input={{ filters: phase === 'all' ? [] : [{ id: 'ruleType', value: phase }] }}
        noun="rules"
        columns={columns}
        rowKey={(rule) => rule.ruleId}
        rowHref={(rule) => links.rule(rule.ruleId)}
        toolbar={
          <SegmentedControl
            label="Phase"
            options={phaseOptions}
            value={phase}
            onChange={(next) => setUrlParams({ phase: next === 'all' ? null : next, page: null })}
          />
        }
        empty={
          <EmptyState title="No rules yet" action={newRule}>
            Start from a template, such as a user who may read only their own record.
          </EmptyState>
        }
      />
    </PageFrame>
  );
}
