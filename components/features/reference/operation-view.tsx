import { Badge } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { Section } from '@/components/ui/section';
import { curlFor, fieldsOf, type Operation, type Schema } from './operations';

function Fields({ title, schema, sent }: { title: string; schema: Schema; sent?: boolean }) {
  const fields = fieldsOf(schema);
  return (
    <Section title={title}>
      {fields.length === 0 ? (
        <p className="text-soft">{schema.properties ? 'An empty object.' : 'JSON, as the manual describes it.'}</p>
      ) : (
        <dl className="card divide-y">
          {fields.map(({ path, type, required, fallback }) => (
            <div key={path} className="wrap-anywhere grid grid-cols-2 items-baseline gap-3 px-3 py-1.5">
              <dt className="flex flex-wrap items-center gap-2 font-mono text-xs">
                {path}
                {sent && required && <Badge>Required</Badge>}
              </dt>
              <dd className="text-soft">
                {type}
                {sent && fallback && `, by default ${fallback}`}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </Section>
  );
}

export function OperationView({ operation }: { operation: Operation }) {
  const { name, id, kind, summary, needs, input, output } = operation;
  const curl = curlFor(operation);
  return (
    <article aria-label={name} className="grid max-w-3xl grid-cols-1 gap-5 px-6 py-5">
      <div className="grid grid-cols-1 gap-1">
        <h2 className="wrap-anywhere flex items-center gap-2 font-semibold text-base">
          {name}
          <Badge tone={kind === 'command' ? 'accent' : 'neutral'}>{kind}</Badge>
        </h2>
        <p>{summary}</p>
        <p className="wrap-anywhere text-soft">
          {needs} Its logical id is <code className="font-mono text-xs">{id}</code>.
        </p>
      </div>
      <Section title="Call it" actions={<CopyButton text={curl} />}>
        <pre className="card wrap-anywhere whitespace-pre-wrap bg-subtle p-3 font-mono text-xs">{curl}</pre>
      </Section>
      <Fields sent title="Request" schema={input} />
      <Fields title="Result" schema={output} />
    </article>
  );
}
