import { Plus, X } from 'lucide-react';
import { useId } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Input, Textarea } from '@/components/ui/input';
import { ListInput } from '@/components/ui/list-input';
import { Select } from '@/components/ui/select';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import { NamesPicker } from './name-pickers';
import { isTexts, type ValueKind } from './values';

const truths = ['true', 'false'].map((value) => ({ value, label: value }));

interface ValueControlProps {
  label: string;
  kind: ValueKind;
  /** While a number or JSON is being typed, this may not be valid. */
  json: string;
  onChange: (json: string) => void;
  /** Texts that this value often holds. */
  offers?: readonly string[];
  placeholder?: string;
}

export function ValueControl({ label, kind, json, onChange, offers = [], placeholder }: ValueControlProps) {
  const offersId = useId();
  const value = tryParseJson(json);
  const set = (next: unknown) => onChange(JSON.stringify(next));
  const box = { 'aria-label': label, mono: true, className: 'w-full' };
  switch (kind) {
    case 'text':
      return (
        <>
          <Input {...box} list={offersId} value={String(value)} onChange={({ target }) => set(target.value)} />
          <datalist id={offersId}>
            {offers.slice(0, 50).map((offer) => (
              <option key={offer} value={offer} />
            ))}
          </datalist>
        </>
      );
    case 'number':
      return (
        <Input
          {...box}
          inputMode="decimal"
          value={json}
          onChange={({ target }) => /^[-+\d.eE]*$/.test(target.value) && onChange(target.value)}
        />
      );
    case 'boolean':
      return <Select aria-label={label} options={truths} value={json} onChange={onChange} />;
    case 'list': {
      const texts = isTexts(value) ? value : [];
      if (offers.length > 0) return <NamesPicker {...{ label, offers }} value={texts} onChange={set} />;
      return <ListInput label={label} values={texts} onChange={set} placeholder={placeholder ?? 'Type, then Enter'} />;
    }
    case 'teams':
      return <TeamRoles teams={isRecord(value) ? Object.entries(value) : []} roles={offers} onChange={set} />;
    case 'json':
      return <Textarea {...box} rows={2} value={json} onChange={({ target }) => onChange(target.value)} />;
  }
}

interface TeamRolesProps {
  teams: [team: string, roles: unknown][];
  roles: readonly string[];
  onChange: (value: object) => void;
}

function TeamRoles({ teams, roles, onChange }: TeamRolesProps) {
  const set = (next: typeof teams) => onChange(Object.fromEntries(next));
  const add = (team: string) => teams.some(([name]) => name === team) || set([...teams, [team, []]]);
  const trigger = (
    <Button size="sm" variant="ghost" icon={Plus} className="justify-self-start">
      Add a team
    </Button>
  );
  return (
    <div className="grid grid-cols-1 gap-1">
      {teams.map(([team, held], index) => (
        <div key={team} className="flex items-start gap-1">
          <code className="max-w-[40%] truncate pr-1 text-xs leading-8">{team}</code>
          <NamesPicker
            label={`Roles in ${team}`}
            className="flex-1"
            offers={roles}
            value={isTexts(held) ? held : []}
            onChange={(next) => set(teams.with(index, [team, next]))}
          />
          <IconButton icon={X} label={`Remove the team ${team}`} onClick={() => set(teams.toSpliced(index, 1))} />
        </div>
      ))}
      <Combobox label="Team" options={[]} onChange={add} onCreate={add} trigger={trigger} />
    </div>
  );
}
