export { type CedarRequest, toCedarRequest } from './cedar/request';
export { type CompileOptions, type CompileSource, compilePolicy } from './compile';
export type { Explanation, Policy } from './endpoint/policy';
export { type Finding, isPolicyError, PolicyError } from './findings';
export type { Caller } from './mcp/list';
export type { McpFilterResult } from './mcp/result';
export type { Claims, Decision, FilterResult, PolicyRequest, PolicyResponse, ToolCall, ToolRef } from './question';
export type {
  AccessDecision,
  AccessExplanation,
  AccessStep,
  Check,
  CheckOptions,
  Entity,
  ExtraGrant,
} from './resource/check';
export { UntranslatedError } from './resource/list/columns';
export { toPrismaWhere } from './resource/list/prisma';
export { type Sql, type SqlOptions, toSql } from './resource/list/sql';
export type { AdapterOptions, Column, ListQuery, ResourceFilter, Untranslated, Where } from './resource/list/types';
export type { TraceStep } from './trace';
