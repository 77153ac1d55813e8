import type { EndpointEntry } from '@/lib/policy/document/types';
import type { Position } from '@/lib/policy/findings';

/** What a column picker and a sample need of a JSON Schema. Plain JSON. A `ref` is an index into the API's `shapes`. */
export interface Shape {
  ref?: number;
  type?: 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';
  format?: string;
  nullable?: boolean;
  properties?: { name: string; required?: boolean; shape: Shape }[];
  /** The object may hold keys that `properties` does not name. */
  open?: boolean;
  items?: Shape;
  /** The schema's `enum` and examples, each as JSON text. */
  choices?: string[];
  examples?: string[];
  minimum?: number;
  maximum?: number;
}

export const operationTypes = ['read', 'create', 'update', 'delete'] as const;
export type OperationType = (typeof operationTypes)[number];

export interface OperationInfo {
  summary: string;
  operationId: string;
  tags: string[];
  deprecated: boolean;
  /** The path that a hybrid operation is posted to, where that is known. */
  postedTo?: string;
  operationType?: OperationType;
  /** The class that serves a hybrid operation. */
  handler?: string;
  /** Its description says that it is called with no token. That grants nothing. */
  skipAuth?: boolean;
  /** The OAuth scopes that its description asks for. Each item is one alternative, with spaces between its scopes. */
  scopes?: string[];
  /** For the portal's own handlers: the kind of record, and the portal roles that the built-in rules admit. */
  entity?: string;
  portalRoles?: string[];
  /** The first successful JSON response, or a tool's output. */
  response?: Shape;
  /** The JSON request body, a hybrid operation's `data`, or a tool's input. */
  request?: Shape;
}

export interface Operation extends OperationInfo {
  /** The endpoint key without the base path: `/offers@get`, a hybrid id, or `tool_name@call`. */
  key: string;
  /** The policy that `x-request-access` and `x-response-filter` give it. */
  entry?: Omit<EndpointEntry, 'key'>;
}

export interface ApiDescription {
  kind: 'openapi' | 'hybrid' | 'mcp';
  title: string;
  version: string;
  /** Empty, or starting with a slash and not ending in one. */
  basePath: string;
  operations: Operation[];
  shapes: Shape[];
  /** Where an operation stands in its file. */
  locate(key: string): Position | undefined;
}

export interface Column {
  /** As a filter names it: a top-level key, or a JSON Pointer for a nested one. */
  name: string;
  type?: Shape['type'];
  format?: string;
  /** Always present and never null. */
  required: boolean;
  /** The values of its `enum`, as filter text. */
  choices?: string[];
}

/** Where a response keeps its rows, and what they hold. */
export interface ResponseLayout {
  kind: 'array' | 'items' | 'envelope' | 'object' | 'other';
  /** For an envelope, the pointer that `permission.rowsAt` needs. */
  rowsAt?: string;
  /** Keys beside the rows, such as `total`, which no filter corrects. */
  siblings: string[];
  /** Each nested column follows its parent. */
  columns: Column[];
  /** Rows may hold columns that are not listed. */
  open: boolean;
}

/** The layout of an endpoint's response, where a schema tells it. */
export type LayoutOf = (entry: EndpointEntry) => ResponseLayout | undefined;
