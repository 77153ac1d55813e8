'use client';

import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { CelEditor } from '@/components/shared/code-editor/cel-editor';
import { Button, IconButton } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Section } from '@/components/ui/section';
import type { RuleAction } from '@/lib/policy/document/types';
import { type FormAction, type RuleForm, withAction } from './rule-form';
import { actionWords, phaseWords } from './vocabulary';

const kinds = Object.keys(actionWords) as RuleAction['kind'][];

interface ActionListProps {
  form: RuleForm;
  /** Without it the list is read-only. */
  onChange?: (actions: FormAction[]) => void;
  submitted: boolean;
}

export function ActionList({ form, onChange, submitted }: ActionListProps) {
  const { actions, ruleType, profile } = form;
  // Running any other action twice changes nothing.
  const offered = kinds.filter(
    (kind) =>
      actionWords[kind].phase === ruleType && (kind === 'cel-rows' || !actions.some((action) => action.kind === kind)),
  );
  const add = onChange && offered.length > 0 && (
    <Menu
      trigger={
        <Button size="sm" icon={Plus}>
          Add an action
        </Button>
      }
    >
      {offered.map((kind) => (
        <MenuItem key={kind} onSelect={() => onChange(withAction(actions, kind))}>
          <span>
            <span className="block font-medium">{actionWords[kind].title}</span>
            <span className="block text-soft text-xs">{actionWords[kind].description}</span>
          </span>
        </MenuItem>
      ))}
    </Menu>
  );

  function controls(action: FormAction, index: number, change: (actions: FormAction[]) => void) {
    const { title } = actionWords[action.kind];
    const others = actions.toSpliced(index, 1);
    const moveTo = (to: number) => () => change(others.toSpliced(to, 0, action));
    return (
      <div className="-my-1 flex">
        {actions.length > 1 && (
          <>
            <IconButton icon={ArrowUp} label={`Move up: ${title}`} disabled={index === 0} onClick={moveTo(index - 1)} />
            <IconButton
              icon={ArrowDown}
              label={`Move down: ${title}`}
              disabled={index === others.length}
              onClick={moveTo(index + 1)}
            />
          </>
        )}
        <IconButton icon={X} label={`Remove: ${title}`} onClick={() => change(others)} />
      </div>
    );
  }

  return (
    <Section
      title="Actions"
      description={<span className="text-xs">{phaseWords[ruleType].actions}</span>}
      actions={add}
    >
      <ol aria-label="Actions" className="card divide-y empty:hidden">
        {actions.map((action, index) => (
          <li key={action.key} className="grid grid-cols-1 gap-2 px-3 py-2.5">
            <div className="flex items-start gap-2">
              <span className="w-3 text-faint tabular-nums">{index + 1}</span>
              <p className="min-w-0 flex-1">
                <span className="mr-2 font-medium">{actionWords[action.kind].title}</span>
                <span className="text-soft">{actionWords[action.kind].description}</span>
              </p>
              {onChange && controls(action, index, onChange)}
            </div>
            {action.kind === 'cel-rows' && (
              <CelEditor
                label={`Row condition of action ${index + 1}`}
                use="row"
                profile={profile}
                required={submitted}
                placeholder="row.status == &quot;open&quot;"
                minLines={2}
                value={action.rowExpression}
                onChange={onChange && ((rowExpression) => onChange(actions.with(index, { ...action, rowExpression })))}
              />
            )}
          </li>
        ))}
      </ol>
    </Section>
  );
}
