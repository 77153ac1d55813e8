import { clsx } from 'clsx';
import { useState } from 'react';
import { Snippet } from '@/components/shared/one-time-link';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Tabs } from '@/components/ui/tabs';
import { usePortalQuery } from '@/lib/client/hooks';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { getInstanceStatus } from '@/lib/contracts/fleet/instances';
import { type SnippetKind, snippetFor, snippetKinds, tokenLine } from './snippets';

export interface Issued extends VersionRef {
  instanceName: string;
  token: string;
  createdAt: string;
}

/** The page behind the panel keeps this query fresh. */
function Arrival(issued: Issued) {
  const { instanceName, createdAt } = issued;
  const report = usePortalQuery(getInstanceStatus, { instanceName }).data?.items[0]?.reports.find(
    (row) => versionId(row) === versionId(issued) && row.seenAt > createdAt && row.state !== 'stopped',
  );
  const [error] = report?.errors ?? [];
  if (!report) return <Callout title={`Waiting for ${instanceName}…`}>This changes as soon as it reports.</Callout>;
  return error ? (
    <Callout tone="warning" title={`${instanceName} has connected, but could not load its policy`}>
      {error.message} {error.advice}
    </Callout>
  ) : (
    <Callout tone="success" title={`${instanceName} has connected`}>
      It enforces revision {report.revision}.
    </Callout>
  );
}

const examples = { upstream: 'http://127.0.0.1:4000', jwks: 'https://id.example.com/jwks.json' };
const placeholders = { ...examples, issuer: 'Any issuer', audience: 'Any audience' };
const titles: Partial<Record<SnippetKind, string>> = {
  Gateway: 'Run this',
  'MCP server': 'Add this before the server connects',
};

export function ConnectSteps(issued: Issued) {
  const { apiId, apiVersion, instanceName: instance, token } = issued;
  const [kind, setKind] = useState<SnippetKind>('Gateway');
  const [typed, setTyped] = useState({ upstream: '', jwks: '', issuer: '', audience: '' });
  const bind = (name: keyof typeof typed) => ({
    placeholder: placeholders[name],
    value: typed[name],
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [name]: target.value }),
  });
  const text = snippetFor(kind, {
    ...{ portal: window.location.origin, api: `${apiId}@${apiVersion}`, instance, token },
    ...{ upstream: typed.upstream.trim() || examples.upstream, jwks: typed.jwks.trim() || examples.jwks },
    ...{ issuer: typed.issuer.trim(), audience: typed.audience.trim() },
  });
  const tabs = snippetKinds.map((value) => ({ value, label: value }));
  return (
    <>
      <div role="status">
        <Arrival {...issued} />
      </div>
      <Tabs label="Enforce with" value={kind} tabs={tabs} onChange={setKind} className="grid grid-cols-1 gap-4 pt-4">
        {kind === 'MCP server' ? (
          <p className="text-soft">
            The server verifies tokens itself. Have its verifier put each token’s claims in <code>authInfo.extra</code>.
          </p>
        ) : (
          <div className={clsx('grid gap-4', kind === 'Gateway' ? 'grid-cols-2' : 'grid-cols-3')}>
            <Field label="Signing keys" hint="The JWKS file or URL of your identity provider.">
              <Input {...bind('jwks')} />
            </Field>
            <Field label="Issuer" hint="The “iss” claim that a token must have.">
              <Input {...bind('issuer')} />
            </Field>
            <Field label="Audience" hint="Set it if these keys also sign tokens for other services.">
              <Input {...bind('audience')} />
            </Field>
            {kind === 'Gateway' && (
              <Field label="Service address" hint="Where the gateway sends what it allows.">
                <Input {...bind('upstream')} />
              </Field>
            )}
          </div>
        )}
        {kind !== 'Gateway' && <Snippet title="Give the service its token" text={tokenLine(token)} />}
        <Snippet title={titles[kind] ?? 'Add this before your routes'} text={text} />
      </Tabs>
    </>
  );
}
