import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import { Switch } from '@/components/ui/switch';
import { Setting, SettingGroup, type SettingsProps } from './setting';

const modes = [
  { value: 'none', label: 'Every tool' },
  { value: 'permission', label: 'Tools granted to the caller' },
  { value: 'cel', label: 'Tools whose rules pass' },
] as const;

export function ToolSettings({ config: { toolsList }, onChange, problemAt }: SettingsProps) {
  const { mode, unknownRuleFallback, maxCelEvaluations } = toolsList;
  const set = (changes: Partial<typeof toolsList>) => onChange({ toolsList: { ...toolsList, ...changes } });
  return (
    <SettingGroup title="MCP tool lists">
      <Setting name="mode">
        <Field label="What tools/list shows" hint="This only hides tools. A call is always checked by the rules.">
          <Select value={mode} options={modes} onChange={(mode) => set({ mode })} className="w-64" />
        </Field>
      </Setting>
      <Setting name="unknownRuleFallback">
        <Switch
          label="List tools that grants cannot settle"
          hint="When listing granted tools, also shows one whose rule looks at something other than grants."
          checked={unknownRuleFallback === 'visible'}
          onChange={(visible) => set({ unknownRuleFallback: visible ? 'visible' : 'hidden' })}
        />
      </Setting>
      <Setting name="maxCelEvaluations">
        <Field
          label="Most tools to evaluate"
          hint="When listing tools whose rules pass, those past this number are hidden."
          error={Number.isNaN(maxCelEvaluations) ? 'Give a whole number.' : problemAt('toolsList')}
        >
          <Input
            type="number"
            min={0}
            value={Number.isNaN(maxCelEvaluations) ? '' : maxCelEvaluations}
            onChange={(event) => set({ maxCelEvaluations: event.target.valueAsNumber })}
            className="w-28"
          />
        </Field>
      </Setting>
    </SettingGroup>
  );
}
