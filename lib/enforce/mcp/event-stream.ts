import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Exchange } from './exchange';
import type { Message } from './message';

const eventOf = (message: Message) => `event: message\ndata: ${stringifyJson(message)}\n\n`;

/** Every message of a reply's body as the client may see it, or `undefined` if any part is not JSON-RPC. */
export function releaseAll(exchange: Exchange, text: string): Message[] | undefined {
  const released = [tryParseJson(text)].flat().map(exchange.release);
  return released.every((message) => message !== undefined) ? released : undefined;
}

/** Writes an event stream anew, event by event, so that nothing reaches the client which the guard has not read. */
export async function* relayEvents(
  exchange: Exchange,
  body: AsyncIterable<Uint8Array>,
  maxBytes: number,
  giveUp: (cause: string) => Message[],
): AsyncGenerator<string> {
  const tooLarge = `One event is past the limit of ${maxBytes} bytes.`;
  let ready = '';
  let problem: string | undefined;

  function onEvent({ id, data }: EventSourceMessage) {
    if (data.length > maxBytes) problem ??= tooLarge;
    if (problem !== undefined) return;
    const messages = data.trim() === '' ? [] : releaseAll(exchange, data);
    if (!messages) {
      problem = 'An event is not JSON-RPC, or repeats a key.';
      return;
    }
    if (id) exchange.allowResuming();
    const events = messages.map(eventOf);
    // The id goes on the last part, or a client that resumed from it would miss the others.
    const last = events.pop() ?? 'data: \n\n';
    ready += events.join('') + (id === undefined ? '' : `id: ${id}\n`) + last;
  }

  const parser = createParser({
    maxBufferSize: maxBytes,
    onEvent,
    onRetry: (milliseconds) => {
      ready += `retry: ${milliseconds}\n`;
    },
    onComment: () => {
      ready += ':\n\n';
    },
    onError: ({ type }) => {
      if (type === 'max-buffer-size-exceeded') problem ??= tooLarge;
    },
  });
  const decoder = new TextDecoder();
  if (exchange.refusals.length > 0) yield exchange.refusals.map(eventOf).join('');
  for await (const chunk of body) {
    parser.feed(decoder.decode(chunk, { stream: true }));
    if (problem !== undefined) ready += giveUp(problem).map(eventOf).join('');
    if (ready !== '') yield ready;
    if (problem !== undefined) return;
    ready = '';
  }
}
