const kinds = [
  {
    title: 'A specification',
    formats: 'Swagger 2.0, OpenAPI 3.0 or 3.1, a hybrid spec.yaml, or an MCP tools/list result.',
    effect: 'It gives the endpoints and their columns. Importing it again keeps the grants of endpoints that remain.',
  },
  {
    title: 'A policy that you already run',
    formats: 'rule.yml, access-control.yml or values.yml, under any name.',
    effect: 'It gives the grants, filters, rules and settings. Rules written as condition rows are converted to CEL.',
  },
];

export const ReadableKinds = () => (
  <dl className="grid gap-6 px-1 sm:grid-cols-2">
    {kinds.map(({ title, formats, effect }) => (
      <div key={title} className="grid content-start gap-1">
        <dt className="font-semibold">{title}</dt>
        <dd className="text-soft">
          {formats} {effect}
        </dd>
      </div>
    ))}
  </dl>
);
