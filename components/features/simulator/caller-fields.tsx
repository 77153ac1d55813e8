'use client';

import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { Combobox } from '@/components/ui/combobox';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { UserRow } from '@/lib/contracts/user';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { sameHolder } from '@/lib/policy/draft/holders';
import { HolderPicker } from './holder-picker';
import { pickedUser } from './picks';
import type { Simulation } from './use-simulation';

const modes = [
  { value: 'holders', label: 'Roles' },
  { value: 'user', label: 'A user' },
  { value: 'claims', label: 'Claims' },
] as const;

const asHolder = ({ userId }: Pick<UserRow, 'userId'>) => [{ dimension: 'user', name: userId }];

const userOption = ({ userId, email, holds }: UserRow) => ({
  value: userId,
  label: email,
  hint: holds.map(({ name }) => splitAttribute(name).join(' = ')).join(', '),
});

export function CallerFields({ simulation }: { simulation: Simulation }) {
  const { scenario, policy, form, problems, pick, edit } = simulation;
  const { holders } = scenario;
  const { claims: typed, ...untyped } = scenario.edits;
  const user = pickedUser(holders, policy.users);
  const mode = typed !== undefined ? 'claims' : user ? 'user' : 'holders';

  // Each way of naming the caller starts from the same caller, as near as it can.
  function switchTo(next: (typeof modes)[number]['value']) {
    if (next === 'claims') return edit({ claims: form.claims });
    if (next === 'holders') return pick({ holders: user?.holds ?? holders, edits: untyped });
    const alike = policy.users.find(({ holds }) => holds.some((held) => holders.some((one) => sameHolder(held, one))));
    const chosen = user ?? alike ?? policy.users[0];
    pick({ holders: chosen ? asHolder(chosen) : [], edits: untyped });
  }

  return (
    <Section
      title="Caller"
      actions={<SegmentedControl label="Caller" options={modes} value={mode} onChange={switchTo} />}
    >
      {mode === 'holders' && (
        <HolderPicker policy={policy} value={holders} onChange={(next) => pick({ holders: next })} />
      )}
      {mode === 'user' && (
        <Combobox
          label="User"
          value={user?.userId}
          options={policy.users.map(userOption)}
          onChange={(userId) => pick({ holders: asHolder({ userId }) })}
        />
      )}
      {mode === 'claims' ? (
        <CodeEditor
          label="Claims"
          language="json"
          placeholder="Blank means a request with no token."
          value={form.claims}
          problems={problems.claims}
          onChange={(claims) => edit({ claims })}
        />
      ) : (
        <BuiltClaims simulation={simulation} />
      )}
    </Section>
  );
}

function BuiltClaims({ simulation: { scenario, asked, form, edit } }: { simulation: Simulation }) {
  const { claimValues = [] } = scenario.edits;
  const set = (name: string, value: string) =>
    edit({ claimValues: [...claimValues.filter((pair) => pair.name !== name), { name, value }] });
  return (
    <>
      {asked.map(({ name, suggested, hint }) => (
        <Field key={name} label={`Claim ${name}`} hint={hint}>
          <Input
            mono
            placeholder="Not in the token"
            value={claimValues.find((pair) => pair.name === name)?.value ?? suggested}
            onChange={({ target }) => set(name, target.value)}
          />
        </Field>
      ))}
      <figure
        aria-label="Claims in the token"
        className="wrap-anywhere flex gap-2 rounded-md bg-subtle px-2.5 py-1.5 text-xs"
      >
        <span className="shrink-0 text-faint">Token</span>
        <code className="text-soft">{form.claims.replaceAll(/\n */g, ' ')}</code>
      </figure>
    </>
  );
}
