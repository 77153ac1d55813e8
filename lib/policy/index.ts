export { type CompileOptions, type CompileSource, compilePolicy } from './compile';
export type { Explanation, Policy } from './endpoint/policy';
export { type Finding, isPolicyError, PolicyError } from './findings';
export type { Caller } from './mcp/list';
export type { McpFilterResult } from './mcp/result';
export type { Claims, Decision, FilterResult, PolicyRequest, PolicyResponse, ToolCall, ToolRef } from './question';
export type { TraceStep } from './trace';
