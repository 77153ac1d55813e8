import { filterBody, filterFailure } from '@/lib/policy/filter/response';
import { type Caller, visibleTools } from '@/lib/policy/mcp/list';
import { filterResult, type McpFilterResult, withErrorResult } from '@/lib/policy/mcp/result';
import type { Decision, FilterResult, PolicyRequest, PolicyResponse, ToolCall, ToolRef } from '@/lib/policy/question';
import type { AccessRuntime } from '@/lib/policy/resource/compile';
import type { TraceStep } from '@/lib/policy/trace';
import { authorize } from './authorize';
import { type Call, httpCall, toolCall } from './call';
import { admit, type Engine } from './engine';
import { responseProblem } from './shape';

/** A decision with its trace. After a failed filter, `reason` says why it failed. */
export interface Explanation extends Decision {
  bodyText?: string;
  result?: unknown;
  filterError?: true;
  trace: TraceStep[];
}

/** A compiled policy. It never changes, and its methods are synchronous. */
export interface Policy extends AccessRuntime {
  /** May this request go ahead? `bad-request` is 400 on the wire, and any other refusal is 403. */
  authorizeRequest(request: PolicyRequest): Decision;
  /** What is left of the response to a request that was allowed. On `filterError`, send none of it. */
  filterResponse(request: PolicyRequest, response: PolicyResponse): FilterResult;
  /** Both steps, by the same code, with a trace. The trace may quote the request and the rows that were dropped. */
  explainRequest(request: PolicyRequest, response?: PolicyResponse): Explanation;
  authorizeTool(call: ToolCall): Decision;
  /** What is left of the result of a tool call that was allowed. */
  filterMcpResponse(call: ToolCall, result: unknown): McpFilterResult;
  explainTool(call: ToolCall, result?: unknown): Explanation;
  /** The tools that a caller is shown, in their order. */
  listTools<Tool extends ToolRef>(tools: readonly Tool[], caller?: Caller): Tool[];
  explainToolList<Tool extends ToolRef>(tools: readonly Tool[], caller?: Caller): { tools: Tool[]; trace: TraceStep[] };
}

export function createPolicy(engine: Engine, access: AccessRuntime): Policy {
  type Admitted = Call | Decision;

  const decide = (call: Admitted, trace?: TraceStep[]) => ('allowed' in call ? call : authorize(engine, call, trace));

  function filterHttp(call: Admitted, response: PolicyResponse, trace?: TraceStep[]): FilterResult {
    const problem = responseProblem(response);
    if (problem !== undefined) return filterFailure(problem, trace);
    if ('allowed' in call) return call.allowed ? { bodyText: response.bodyText } : filterFailure(call.reason);
    const filtered = filterBody(engine, call, response, trace);
    return 'filterError' in filtered ? filtered : { bodyText: filtered.bodyText };
  }

  function filterMcp(call: Admitted, result: unknown, trace?: TraceStep[]): McpFilterResult {
    if ('allowed' in call) return call.allowed ? { result } : withErrorResult(filterFailure(call.reason));
    return filterResult(engine, call, result, trace);
  }

  return Object.freeze<Policy>({
    ...access,
    authorizeRequest: (request) => decide(admit(engine, httpCall(request))),
    filterResponse: (request, response) => filterHttp(admit(engine, httpCall(request)), response),
    explainRequest(request, response) {
      const trace: TraceStep[] = [];
      const call = admit(engine, httpCall(request), trace);
      const decision = decide(call, trace);
      return { ...decision, ...(decision.allowed && response && filterHttp(call, response, trace)), trace };
    },
    authorizeTool: (tool) => decide(admit(engine, toolCall(tool))),
    filterMcpResponse: (tool, result) => filterMcp(admit(engine, toolCall(tool)), result),
    explainTool(tool, result) {
      const trace: TraceStep[] = [];
      const call = admit(engine, toolCall(tool), trace);
      const decision = decide(call, trace);
      return { ...decision, ...(decision.allowed && result !== undefined && filterMcp(call, result, trace)), trace };
    },
    listTools: (tools, caller) => visibleTools(engine, tools, caller),
    explainToolList(tools, caller) {
      const trace: TraceStep[] = [];
      return { tools: visibleTools(engine, tools, caller, trace), trace };
    },
  });
}
