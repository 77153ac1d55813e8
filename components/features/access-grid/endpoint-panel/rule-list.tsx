import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { links } from '@/components/shared/links';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { Phase } from '@/lib/policy/document/types';
import type { CellContext } from '@/lib/policy/draft/types';
import { attached, moved } from './rule-order';

function wordsFor(phase: Phase, { config }: CellContext) {
  if (phase === 'res-fil') {
    return {
      title: 'Response rules',
      description: 'All run, in this order. Keep row rules before column rules.',
      attach: 'Attach a response rule',
      empty: 'None, so responses are not filtered.',
    };
  }
  return {
    title: 'Access rules',
    description:
      config.accessRuleLogic === 'any'
        ? 'Any one rule lets a caller in, so another rule widens access.'
        : 'A caller must pass every rule.',
    attach: 'Attach an access rule',
    empty: config.defaultDeny ? 'None, so every caller is denied.' : 'None, so every caller gets in.',
  };
}

interface RuleListProps {
  phase: Phase;
  ruleIds: string[];
  context: CellContext;
  onSearch: (text: string) => void;
  onChange: (ruleIds: string[]) => void;
}

export function RuleList({ phase, ruleIds, context, onSearch, onChange }: RuleListProps) {
  const { title, description, attach, empty } = wordsFor(phase, context);
  const options = [...context.rules.values()]
    .filter(({ ruleId, ruleType }) => ruleType === phase && !ruleIds.includes(ruleId))
    .map(({ ruleId, ruleName }) => ({ value: ruleId, label: ruleName || ruleId, hint: ruleId }));

  function onAttach(ruleId: string) {
    const rule = context.rules.get(ruleId);
    if (rule) onChange(attached(ruleIds, rule, context));
  }

  const trigger = (
    <Button size="sm" icon={Plus} aria-label={attach}>
      Attach
    </Button>
  );
  return (
    <Section
      title={title}
      description={description}
      actions={<Combobox label={attach} options={options} onChange={onAttach} onSearch={onSearch} trigger={trigger} />}
    >
      <ol aria-label={title} className="card divide-y">
        {ruleIds.length === 0 && <li className="px-3 py-2.5 text-faint">{empty}</li>}
        {ruleIds.map((ruleId, index) => {
          const rule = context.rules.get(ruleId);
          const name = rule?.ruleName || ruleId;
          const standard = isStandardRule(ruleId);
          // Not `disabled`: a button that reaches the end of the list would drop the focus.
          const mover = (to: number) => ({
            'aria-disabled': !(to in ruleIds),
            className: 'aria-disabled:opacity-30',
            onClick: () => to in ruleIds && onChange(moved(ruleIds, index, to)),
          });
          return (
            <li key={ruleId} className="flex items-center py-2 pr-1.5 pl-3">
              <span className="w-5 shrink-0 text-faint text-xs tabular-nums">{index + 1}</span>
              <div className="mr-2 min-w-0 flex-1">
                <p className="flex items-center gap-2">
                  <Link href={links.rule(ruleId)} className="truncate font-medium hover:underline">
                    {name}
                  </Link>
                  {standard && <Badge>Standard</Badge>}
                </p>
                {standard ? (
                  <p className="truncate text-faint text-xs">{rule?.ruleDesc}</p>
                ) : (
                  <code title={rule?.expression} className="block truncate text-faint text-xs">
                    {rule?.expression}
                  </code>
                )}
              </div>
              <IconButton icon={ArrowUp} label={`Move ${name} up`} {...mover(index - 1)} />
              <IconButton icon={ArrowDown} label={`Move ${name} down`} {...mover(index + 1)} />
              <IconButton icon={X} label={`Detach ${name}`} onClick={() => onChange(ruleIds.toSpliced(index, 1))} />
            </li>
          );
        })}
      </ol>
    </Section>
  );
}
