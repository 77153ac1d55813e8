import { PropertyFields } from '@/components/features/resource-policy/fields/property-fields';
import type { KnownProperty } from '@/components/features/resource-policy/vocabulary';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { tryParseJson } from '@/lib/policy/json/parse';
import { scalarText } from '@/lib/policy/json/values';
import { parseAddress } from '@/lib/policy/resource/addresses';
import { parseMoment } from '@/lib/policy/resource/clock';
import type { Property } from '@/lib/policy/resource/types';

const OWN_FIELDS = ['time', 'ip'];

interface ContextFieldsProps {
  context: Property[];
  onChange: (context: Property[]) => void;
  known: readonly KnownProperty[];
  /** Those that the policies keep time in. */
  zones: readonly string[];
}

function timeIn(zone: string, at: number) {
  const time = new Date(at).toLocaleString('en-GB', {
    timeZone: zone,
    weekday: 'long',
    hour: '2-digit',
    minute: '2-digit',
  });
  return `${time} in ${zone}.`;
}

export function ContextFields({ context, onChange, known, zones }: ContextFieldsProps) {
  const textOf = (name: string) => scalarText(tryParseJson(context.find((one) => one.name === name)?.json ?? '')) ?? '';
  const set = (name: string, text: string) =>
    onChange([...context.filter((one) => one.name !== name), ...(text ? [{ name, json: JSON.stringify(text) }] : [])]);
  const [at, ip] = [parseMoment(textOf('time')), textOf('ip')];
  const isOwn = ({ name }: Property) => OWN_FIELDS.includes(name);
  const hint =
    at === undefined
      ? 'Empty is now.'
      : (zones.length > 0 ? zones : ['UTC'])
          .slice(0, 3)
          .map((zone) => timeIn(zone, at))
          .join(' ');
  return (
    <Section title="Context">
      <div className="grid grid-cols-[3fr_2fr] gap-1.5">
        <Field label="Time (UTC)" hint={hint}>
          <Input
            type="datetime-local"
            max="9999-12-31T23:59"
            className="text-xs"
            value={at === undefined ? '' : new Date(at).toISOString().slice(0, 16)}
            onChange={({ target }) => set('time', target.value && `${target.value}:00Z`)}
          />
        </Field>
        <Field label="Address" hint={ip && !parseAddress(ip) && 'This is not an address.'}>
          <Input mono placeholder="10.1.2.3" value={ip} onChange={({ target }) => set('ip', target.value.trim())} />
        </Field>
      </div>
      <PropertyFields
        properties={context.filter((one) => !isOwn(one))}
        known={known}
        taken={[...OWN_FIELDS, 'hour', 'minute', 'weekday']}
        onChange={(others) => onChange([...context.filter(isOwn), ...others])}
      />
    </Section>
  );
}
