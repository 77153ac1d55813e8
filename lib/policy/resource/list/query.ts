import { isRecord } from '@/lib/policy/json/values';
import type { Check, CheckOptions } from '@/lib/policy/resource/check';
import type { ListQuery } from './types';

type Whole = [query: ListQuery, options?: CheckOptions];
type Parts = [Check['subject'], resourceType: string, Check['action'], Check['context']?, CheckOptions?];

export type ListArguments = Whole | Parts;

const isParts = (given: ListArguments): given is Parts => typeof given[1] === 'string';

/** The check that either form of arguments asks about, on a resource that has a type and nothing else. */
export function listCheck(given: ListArguments): [check: unknown, options: CheckOptions | undefined] {
  if (isParts(given)) {
    const [subject, type, action, context, options] = given;
    return [{ subject, action, resource: { type }, context }, options];
  }
  const query: unknown = given[0];
  if (!isRecord(query)) return [query, undefined];
  const type =
    query.resourceType ?? query.resource_type ?? (isRecord(query.resource) ? query.resource.type : query.resource);
  return [{ ...query, resource: { type } }, given[1]];
}
