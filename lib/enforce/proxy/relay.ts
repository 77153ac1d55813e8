import type { ServerResponse } from 'node:http';
import type { Dispatcher } from 'undici';
import { isEventStream } from '@/lib/enforce/core/headers';
import { CORRELATION_HEADER, errorReply, type Fault } from '@/lib/enforce/core/replies';
import type { Admission, HeaderMap, Reply, ResponseHead } from '@/lib/enforce/core/types';
import type { Logger } from '@/lib/enforce/types';
import { bodyToForward, type Exchange, send } from './exchange';
import { forwardedHeaders } from './hop-headers';
import { codeOf, tooSlow, type Upstream, upstreamFault } from './upstream';

type Controller = Dispatcher.DispatchController;

const unwanted = new Error('The response is no longer wanted.');
const closedWhileIdle = new Set(['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE']);

/** Carries one response from the upstream to the caller. A class, because one is made for every request. */
class Relay implements Dispatcher.DispatchHandler {
  private controller: Controller | undefined;
  private head: ResponseHead | undefined;
  /** What has been held back for the filter. Undefined while the response streams. */
  private chunks: Buffer[] | undefined;
  private size = 0;
  private deadline = 0;
  private over = false;

  constructor(
    private readonly response: ServerResponse,
    private readonly admission: Admission,
    private readonly upstream: Upstream,
    private readonly logger: Logger,
    /** The request, for as long as it is safe to send again. */
    private again: Dispatcher.DispatchOptions | undefined,
  ) {
    response.on('close', () => {
      this.stop();
      admission.filter?.end();
    });
  }

  onRequestStart(controller: Controller) {
    this.controller = controller;
    if (this.over) controller.abort(unwanted);
  }

  onResponseStart(_: Controller, status: number, headers: HeaderMap) {
    if (status < 200) return;
    this.again = undefined;
    this.head = { status, headers: this.upstream.relayed(headers) };
    this.head.headers[CORRELATION_HEADER] = this.admission.correlationId;
    const step = this.admission.filter?.begin(this.head) ?? 'stream';
    if (step === 'buffer') {
      this.chunks = [];
      this.deadline = performance.now() + this.upstream.timeoutMs;
    } else if (step !== 'stream') this.answer(step);
    else if (isEventStream(headers)) this.started().flushHeaders();
  }

  onResponseData(controller: Controller, chunk: Buffer) {
    if (this.over) return;
    if (!this.chunks) return this.write(controller, chunk);
    this.chunks.push(chunk);
    this.size += chunk.length;
    const { filter } = this.admission;
    if (performance.now() > this.deadline) return this.fail(tooSlow, 'The body was still arriving.');
    if (!filter || this.size <= filter.maxBytes) return;
    const step = filter.overflow();
    if (step !== 'stream') return this.answer(step);
    const held = Buffer.concat(this.chunks);
    this.chunks = undefined;
    this.write(controller, held);
  }

  onResponseEnd() {
    if (this.over) return;
    const { admission, chunks, head, response } = this;
    if (chunks && head && admission.filter) {
      const body = (chunks.length === 1 && chunks[0]) || Buffer.concat(chunks);
      admission.filter
        .finish(head, body)
        .then((reply) => send(response, reply))
        .catch(() => response.destroy());
    } else this.started().end();
    this.over = true;
  }

  onResponseError(_: Controller, error: Error) {
    if (this.over) return;
    const { again } = this;
    this.again = undefined;
    if (again && closedWhileIdle.has(codeOf(error))) this.upstream.pool.dispatch(again, this);
    else this.fail(upstreamFault(error), error.message || codeOf(error));
  }

  /** The head waits for the first byte of the body, so that a failure before then is still an error status. */
  private started(): ServerResponse {
    const { head, response } = this;
    return head && !response.headersSent ? response.writeHead(head.status, head.headers) : response;
  }

  private write(controller: Controller, chunk: Buffer) {
    if (this.started().write(chunk) || controller.paused) return;
    controller.pause();
    this.response.once('drain', () => controller.resume());
  }

  private fail(fault: Fault, cause: string) {
    const { correlationId } = this.admission;
    this.logger.warn({ correlationId, cause }, fault.reason);
    this.answer(errorReply(fault, correlationId));
  }

  private answer(reply: Reply) {
    send(this.response, reply);
    this.stop();
  }

  private stop() {
    if (this.over) return;
    this.over = true;
    this.controller?.abort(unwanted);
  }
}

/** Forwards an admitted request with the very path that was authorised, and relays its response. */
export function relay(exchange: Exchange, admission: Admission, upstream: Upstream, logger: Logger) {
  const { method, url, native, response } = exchange;
  const { filter, correlationId } = admission;
  if (response.destroyed) return filter?.end();
  const headers = forwardedHeaders(exchange.headers, native);
  headers[CORRELATION_HEADER] = correlationId;
  filter?.prepare(headers);
  const body = bodyToForward(exchange);
  // An event stream may be silent for as long as it likes.
  const bodyTimeout = !filter && headers.accept?.includes('text/event-stream') ? 0 : undefined;
  const request = { method, path: upstream.basePath + url, headers, body, bodyTimeout };
  const mayRepeat = !body && (method === 'GET' || method === 'HEAD');
  upstream.pool.dispatch(request, new Relay(response, admission, upstream, logger, mayRepeat ? request : undefined));
}
