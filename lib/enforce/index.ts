export type { EnforcerOptions } from './core/types';
export type { JwtOptions } from './jwt/verifier';
export { guardMcpServer, type McpRequestInfo, type McpServerOptions } from './mcp/server';
export { type Access, accessOf } from './middleware/access';
export { guardFastify } from './middleware/fastify';
export { guardFetch, guardHono } from './middleware/fetch';
export { guardExpress, guardNode } from './middleware/node';
export type { ActivePolicy, DecisionEvent, LivePolicy, Logger } from './types';
