// Requests that the service could route to another operation than the one that the policy judged.
import { isHybridPath } from '@/lib/policy/endpoint/hybrid';
import { headerText } from './headers';
import { foldCase } from './key-index';
import type { Survey } from './survey';
import type { Incoming } from './types';

// Servers in the manner of CGI read an underscore as a hyphen.
const overrides = ['x-http-method-override', 'x-http-method', 'x-method-override'].flatMap((name) => [
  name,
  name.replaceAll('-', '_'),
]);

export function overrideProblem({ method, url, headers }: Incoming): string | undefined {
  const differs = (asked: string) => asked !== '' && asked.toUpperCase() !== method.toUpperCase();
  const header = overrides.find((name) => differs(headerText(headers, name)));
  const mark = method === 'POST' ? url.indexOf('?') : -1;
  const inQuery = mark >= 0 && new URLSearchParams(url.slice(mark)).getAll('_method').some(differs);
  const where = header ? `The ${header} header` : inQuery && 'The _method parameter';
  return where ? `${where} names another method. Send the request with that method itself.` : undefined;
}

/** `key` is the one that the policy matched. */
export function caseProblem(survey: Survey, path: string, method: string, key: string | undefined): string | undefined {
  const folded = foldCase(path);
  const other =
    survey.findAnyCase(path, method).find((each) => each.key !== key)?.key ??
    (isHybridPath(folded) ? folded : undefined);
  const advice =
    'Spell it as the policy does. If the service tells upper from lower case, turn on the case-sensitive setting.';
  return other && `This request would reach ${other} if case were ignored. ${advice}`;
}

/** Express routes before it decodes, so `/users/%6De` reaches `/users/{id}` where the policy sees `/users/me`. */
export function escapeProblem(
  survey: Survey,
  url: string,
  method: string,
  key: string | undefined,
): string | undefined {
  if (!url.includes('%')) return undefined;
  const [sent = ''] = url.split('?', 1);
  const needless = /%(?=2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/gi;
  const undecoded = decodeURIComponent(sent.replace(needless, '%25')).replace(/(?<=.)\/$/, '');
  const other = survey.find(undecoded, method)?.key;
  if (other === undefined || other === key) return undefined;
  return `This request would reach ${other} if its path were not decoded. Do not escape letters or digits.`;
}
