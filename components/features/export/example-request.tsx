import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Question } from '@/lib/policy/question';

type Line = [label: string, value: unknown];

function linesOf(question: Question): Line[] {
  if ('check' in question) {
    const { subject, action, resource, context } = question.check;
    return [
      ['Subject', subject],
      ['Action', action],
      ['Resource', resource],
      ['Context', context],
    ];
  }
  if ('tools' in question) {
    return [
      ['Request', 'List the tools'],
      ['Claims', question.claims ?? 'No token'],
    ];
  }
  if ('tool' in question) {
    const { tool, result } = question;
    return [
      ['Tool', tool.name],
      ['Claims', tool.claims ?? 'No token'],
      ['Result', result],
    ];
  }
  const { request, response } = question;
  return [
    ['Request', `${request.method} ${request.path}`],
    ['Claims', request.claims ?? 'No token'],
    ['Query', request.query],
    ['Headers', request.headers],
    ['Body', request.bodyText ?? request.body],
    [`Reply ${response?.status}`, response?.bodyText ?? response?.body],
  ];
}

/** The request that shows a difference, short enough to read in place. The simulator shows it whole. */
export function ExampleRequest({ question }: { question: Question }) {
  const lines = linesOf(question).filter(([, value]) => value !== undefined);
  return (
    <dl className="my-1 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 rounded-md bg-subtle px-2.5 py-1.5 text-xs leading-5">
      {lines.map(([label, value]) => (
        <div key={label} className="contents">
          <dt className="text-faint">{label}</dt>
          <dd className="line-clamp-2 font-mono">{typeof value === 'string' ? value : stringifyJson(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
