import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { bodyOf, hasBody, queryOf } from '@/lib/policy/endpoint/call';
import { isHybridPath, readOperation } from '@/lib/policy/endpoint/hybrid';
import { cleanPath } from '@/lib/policy/endpoint/path';
import type {
  Claims,
  HttpQuestion,
  PolicyRequest,
  TextValues,
  ToolCall,
  ToolListQuestion,
  ToolQuestion,
} from '@/lib/policy/question';
import { type Keeping, keep, keepMembers, type Path, startKeeping, type Wanted, wantedOf } from './keep';
import { documentReads, placesOfClaim } from './reads';
import { writeLogged } from './record-json';
import { withoutSecrets } from './secrets';
import type { LogSettings } from './types';

export type EndpointQuestion = HttpQuestion | ToolQuestion | ToolListQuestion;

const PATH_LENGTH = 2000;
export const ID_LENGTH = 200;

const envelope = ['host', 'service', 'action', 'version', 'method'].map((name): Path => ['body', name]);
const writes = new Set(['POST', 'PUT', 'PATCH']);

type Parts = Map<string, Wanted>;

function keepCaller({ claims, headers }: { claims?: Claims; headers?: TextValues }, parts: Parts, keeping: Keeping) {
  return {
    claims: claims && keepMembers(claims, parts.get('claims'), 'claims', keeping),
    headers: headers && texts(headers, parts, 'headers', keeping),
  };
}

function texts(values: TextValues, parts: Parts, part: string, keeping: Keeping) {
  const kept = keepMembers(values, parts.get(part), part, keeping);
  // A copy of text is text.
  return Object.keys(kept).length > 0 ? (kept as TextValues) : undefined;
}

/** An operation that is named in the query, written afresh with only the data that is wanted. */
function keepOperation(query: TextValues, parts: Parts, keeping: Keeping): TextValues | undefined {
  const operation = readOperation(undefined, query);
  keeping.omitted.push('query');
  if ('problem' in operation) return undefined;
  const [host, service, action, version] = operation.id.split('/').map((part) => part.slice(0, ID_LENGTH));
  const data = keep(operation.data, parts.get('arguments'), 'arguments', keeping);
  return { cmd: writeLogged({ host, service, action, version, data }) };
}

function keepBody(request: PolicyRequest, wanted: Wanted | undefined, keeping: Keeping): Partial<PolicyRequest> {
  const { method, headers, bodyText } = request;
  if (hasBody(request)) {
    const body = wanted && bodyOf(request);
    if (body === undefined) keeping.omitted.push('body');
    else if (bodyText !== undefined) keeping.omitted.push('bodyText');
    return { body: keep(body, wanted, 'body', keeping) };
  }
  // An enforcement point leaves a body unread if no rule needs it, so only some signs show that there was none.
  const length = headers?.['content-length'];
  const mayHaveOne = writes.has(method.toUpperCase()) || length !== undefined || headers?.['transfer-encoding'];
  if (!mayHaveOne) return {};
  if (bodyText === '' || `${length}` === '0') return { bodyText: '' };
  keeping.omitted.push('body');
  return {};
}

function keepRequest(request: PolicyRequest, wants: Wants, keeping: Keeping): PolicyRequest {
  const path = withoutSecrets(request.path.slice(0, PATH_LENGTH));
  const whole = request.path.length === path.length ? request.path === path : request.path.startsWith(`${path}?`);
  if (!whole) keeping.omitted.push('path');
  const clean = cleanPath(path);
  const isHybrid = typeof clean === 'string' && isHybridPath(clean);
  const parts = isHybrid ? wants.hybrid : wants.plain;
  const { claims, headers } = keepCaller(request, parts, keeping);
  const query = queryOf(request);
  return {
    method: request.method.slice(0, 32),
    path,
    claims,
    headers,
    query: isHybrid && !hasBody(request) ? keepOperation(query, parts, keeping) : texts(query, parts, 'query', keeping),
    ...keepBody(request, parts.get('body'), keeping),
    correlationId: request.correlationId?.slice(0, ID_LENGTH),
  };
}

const keepTool = (tool: ToolCall, parts: Parts, keeping: Keeping): ToolCall => ({
  name: tool.name.slice(0, PATH_LENGTH),
  endpoint: tool.endpoint?.slice(0, PATH_LENGTH),
  ...keepCaller(tool, parts, keeping),
  arguments: keep(tool.arguments, parts.get('arguments'), 'arguments', keeping),
  correlationId: tool.correlationId?.slice(0, ID_LENGTH),
});

interface Wants {
  plain: Parts;
  hybrid: Parts;
}

/** The places of the claims that a host withholds, below one part of a question. */
export const withheldIn = (part: string, { withheldClaims }: LogSettings) =>
  new Set(withheldClaims.flatMap((name) => [`${part}.${name}`, `${part}.${name.replaceAll('/', '.')}`]));

/**
 * Cuts questions down to what a document reads. Claims are kept if any key reads them or the host asks for them.
 * Headers, query and body are kept only for the key that reads them.
 */
export function questionKeeper(document: PolicyDocument | undefined, settings: LogSettings) {
  const reads = document && documentReads(document);
  const claims = [...(reads?.claims ?? []), ...settings.claims.flatMap(placesOfClaim)];
  const withheld = withheldIn('claims', settings);
  const known = new Map<EndpointEntry | undefined, Wants>();

  function wantsOf(entry: EndpointEntry | undefined): Wants {
    const own = entry && reads?.readsOf(entry);
    const paths = [...claims, ...(own?.verdict ?? []), ...(own?.filters ?? [])];
    const wants = { plain: wantedOf(paths), hybrid: wantedOf([...paths, ...envelope]) };
    known.set(entry, wants);
    return wants;
  }

  return (asked: EndpointQuestion, key: string | undefined): { question: EndpointQuestion; omitted: string[] } => {
    const entry = reads?.entryOf(key);
    const wants = known.get(entry) ?? wantsOf(entry);
    const keeping = startKeeping(withheld);
    const { omitted } = keeping;
    if ('request' in asked) return { question: { request: keepRequest(asked.request, wants, keeping) }, omitted };
    if ('tool' in asked) return { question: { tool: keepTool(asked.tool, wants.plain, keeping) }, omitted };
    omitted.push('tools');
    return { question: { tools: [], ...keepCaller(asked, wants.plain, keeping) }, omitted };
  };
}
