import { child, itemsOf, oncePerValue, type Place, reportMalformed, type Source } from '@/lib/policy/api/source';
import { keyProblem } from '@/lib/policy/endpoint/key';

const MAX_URL_LENGTH = 2048;
const VARIABLE = /\{([^{}]*)\}/g;
const ORIGIN = /^(?:[^/]*:)?\/\/[^/]*/;
// Written without a scheme, `api.example.com/v1` and `{baseUrl}/v1` are relative in law but not in intent.
const BARE_HOST = /^(?:localhost|[^/]*(?::\d+|\.[a-z]{2,}|\})|\d+(?:\.\d+){3})(?=\/|$)/i;

/** The path of a server's URL, with no slash at its end. A relative URL is taken from the root. */
function pathOfUrl(url: string): string {
  const [address = ''] = url.trim().split(/[?#]/, 1);
  const segments: string[] = [];
  for (const segment of address.replace(ORIGIN.test(address) ? ORIGIN : BARE_HOST, '').split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.map((segment) => `/${segment}`).join('');
}

function checked(source: Source, place: Place, path: string): string {
  const problem = path === '' ? undefined : keyProblem(`${path}@get`);
  if (!problem) return path;
  reportMalformed(source, place, `"${path}" cannot be a base path. ${problem}`, 'Correct it in the description.');
  return '';
}

export function swaggerBasePath(source: Source): string {
  const place = child(source.root, 'basePath');
  const text = source.text(place) ?? '';
  if (text.length <= MAX_URL_LENGTH)
    return checked(source, place, pathOfUrl(ORIGIN.test(text) ? text : `/${text}`.replace(/^\/+/, '/')));
  reportTooLong(source, place);
  return '';
}

const reportTooLong = (source: Source, place: Place) =>
  reportMalformed(source, place, `The address is longer than ${MAX_URL_LENGTH} characters.`, 'Shorten it.');

/** A server's path with its variables at their defaults, then with each at another value that it lists. */
function pathsOfServer(source: Source, server: Place): string[] {
  const place = typeof server.value === 'string' ? server : child(server, 'url');
  const url = source.text(place);
  if (url === undefined) {
    reportMalformed(source, server, 'This server has no URL.', 'Add its "url", or remove the server.');
    return [];
  }
  const variables = child(server, 'variables');
  const defaultOf = (name: string) => source.text(child(child(variables, name), 'default'));
  const otherOf = (name: string) =>
    itemsOf(child(child(variables, name), 'enum'))
      .slice(0, 2)
      .map(source.text)
      .find((value) => value !== defaultOf(name)) ?? defaultOf(name);
  const [usual = '', other = ''] = [defaultOf, otherOf].map((valueFor) =>
    url
      .slice(0, MAX_URL_LENGTH + 1)
      .replace(VARIABLE, (text, name) => valueFor(name)?.slice(0, MAX_URL_LENGTH + 1) ?? text),
  );
  if (Math.max(url.length, usual.length, other.length) <= MAX_URL_LENGTH) return [pathOfUrl(usual), pathOfUrl(other)];
  reportTooLong(source, place);
  return [];
}

/** Reads a `servers` list to the path of its first server. Undefined if it lists none. */
export const createServerReader = (source: Source) =>
  oncePerValue((servers): string | undefined => {
    if (servers.value && !Array.isArray(servers.value)) {
      reportMalformed(source, servers, '"servers" is not a list.', 'Write it as a list, with a "url" in each item.');
    }
    const [path, ...others] = new Set(itemsOf(servers).flatMap((server) => pathsOfServer(source, server)));
    if (path === undefined) return undefined;
    if (others.length > 0) {
      source.report(servers, {
        severity: 'warning',
        code: 'servers-disagree',
        message: `The servers have different paths, such as "${path || '/'}" and "${others[0] || '/'}". The first is used.`,
        advice: 'If requests reach the gateway under another path, change the base path or list that server first.',
      });
    }
    return checked(source, servers, path);
  });

/** The whole segments that all the paths start with. */
export function commonPath(paths: Iterable<string>): string {
  const [first = [], ...rest] = [...new Set(paths)].map((path) => path.split('/'));
  const end = first.findIndex((segment, index) => rest.some((other) => other[index] !== segment));
  return (end < 0 ? first : first.slice(0, end)).join('/');
}
