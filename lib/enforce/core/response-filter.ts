import type { Logger } from '@/lib/enforce/types';
import { decodeBody, pastLimit } from './decode';
import { askForWholeBody, codingsOf, filteredHeaders, isEventStream } from './headers';
import { errorReply } from './replies';
import { textOf } from './request-body';
import type { Admission, Enforcer, Reply, ResponseFilter, ResponseHead } from './types';

type Settings = Pick<Enforcer, 'policy' | 'maxBodyBytes' | 'failOpen'> & { logger: Logger };

const noBody = new Uint8Array();
const withheld =
  'The response could not be filtered, so it is withheld. The log gives the cause under this correlation id.';

function headProblem({ status, headers }: ResponseHead, maxBytes: number): string | undefined {
  if (isEventStream(headers)) return 'It is an event stream.';
  if (status === 206 || status === 304) return `Its status is ${status}, so it does not hold the whole body.`;
  return Number(headers['content-length']) > maxBytes ? pastLimit(maxBytes) : undefined;
}

/** With `headOnly`, as for HEAD and a preflight, no body is sent and nothing tells of one. */
export function createResponseFilter(
  { policy, maxBodyBytes, failOpen, logger }: Settings,
  { active, request, decision, correlationId }: Omit<Admission, 'filter'>,
  headOnly: boolean,
): ResponseFilter {
  let recorded = false;

  function record(filterError?: string) {
    if (!recorded) policy.record({ active, question: { request }, decision, filterError });
    recorded = true;
  }

  /** The error to send, or nothing if the original may go. */
  function fail(reason: string): Reply | undefined {
    record(reason);
    const facts = { endpoint: decision.endpoint, correlationId, reason };
    if (failOpen) logger.error(facts, 'FAIL-OPEN: a response that could not be filtered was sent UNFILTERED.');
    else logger.warn(facts, 'A response could not be filtered, and was withheld.');
    return failOpen ? undefined : errorReply({ kind: 'filterFailed', reason: withheld }, correlationId);
  }

  function headReply({ status, headers }: ResponseHead): Reply {
    record();
    return { status, headers: filteredHeaders(headers), body: noBody };
  }

  /** The filtered body, or why there is none. */
  async function filter({ status, headers }: ResponseHead, body: Uint8Array): Promise<Uint8Array | string> {
    if (body.length === 0) return body;
    const codings = codingsOf(headers);
    const bytes = codings.length > 0 ? await decodeBody(body, codings, maxBodyBytes) : body;
    if (typeof bytes === 'string') return bytes;
    const bodyText = textOf(bytes);
    if (bodyText === undefined) return 'It is not UTF-8 text.';
    const result = active.policy.filterResponse(request, { status, bodyText });
    return result.filterError ? result.reason : Buffer.from(result.bodyText);
  }

  return {
    maxBytes: maxBodyBytes,
    prepare: (headers) => askForWholeBody(headers, request.method),
    begin(head) {
      if (headOnly) return headReply(head);
      const problem = headProblem(head, maxBodyBytes);
      return problem === undefined ? 'buffer' : (fail(problem) ?? 'stream');
    },
    overflow: () => fail(pastLimit(maxBodyBytes)) ?? 'stream',
    async finish(head, original) {
      if (headOnly) return headReply(head);
      const problem = original.length > maxBodyBytes ? pastLimit(maxBodyBytes) : headProblem(head, maxBodyBytes);
      const body = problem ?? (await filter(head, original).catch(() => 'The filter stopped unexpectedly.'));
      if (typeof body === 'string') return fail(body) ?? { ...head, body: original };
      record();
      const headers = filteredHeaders(head.headers);
      if (head.status !== 204) headers['content-length'] = `${body.length}`;
      return { status: head.status, headers, body };
    },
    end: () => record(),
  };
}
