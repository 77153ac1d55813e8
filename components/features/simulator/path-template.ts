import { decodedOrSame } from '@/lib/policy/text';

const PARAMETER = /(\{[^{}/]+\})/;

interface PathParameter {
  name: string;
  value: string;
}

/** What stands for each `{name}` of one segment. A parameter may be empty here, so that its field can be cleared. */
function readSegment(template: string, segment: string): PathParameter[] | undefined {
  const [prefix = '', ...rest] = template.split(PARAMETER);
  if (!segment.startsWith(prefix)) return undefined;
  const found: PathParameter[] = [];
  let from = prefix.length;
  for (let index = 0; index < rest.length; index += 2) {
    const after = rest[index + 1] ?? '';
    const to = index + 2 < rest.length ? segment.indexOf(after, from) : segment.length - after.length;
    if (to < from || !segment.startsWith(after, to)) return undefined;
    found.push({ name: rest[index]?.slice(1, -1) ?? '', value: decodedOrSame(segment.slice(from, to)) });
    from = to + after.length;
  }
  return from === segment.length ? found : undefined;
}

/** The parameters of `template` in `path`, or nothing if the path does not have the template's form. */
export function readParameters(template: string, path: string): PathParameter[] | undefined {
  const wanted = template.split('/');
  const given = path.split('/');
  if (wanted.length !== given.length) return undefined;
  const found = wanted.map((segment, index) => readSegment(segment, given[index] ?? ''));
  return found.every((parameters) => parameters !== undefined) ? found.flat() : undefined;
}

/** The path with the parameters in their places, in order. */
export const fillParameters = (template: string, parameters: readonly PathParameter[]) =>
  template
    .split(PARAMETER)
    .map((part, index) => (index % 2 ? encodeURIComponent(parameters[(index - 1) / 2]?.value ?? '') : part))
    .join('');
