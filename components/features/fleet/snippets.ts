export interface Connection {
  portal: string;
  api: string;
  instance: string;
  token: string;
  upstream: string;
  jwks: string;
  /** Left out of the snippet when empty, as is `audience`. */
  issuer: string;
  audience: string;
}

export const snippetKinds = ['Gateway', 'Express', 'Fastify', 'Hono', 'Next.js', 'node:http', 'MCP server'] as const;
export type SnippetKind = (typeof snippetKinds)[number];

/** One word to a POSIX shell, whatever the text holds. */
const word = (text: string) => (/^[\w@+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const frameworks = {
  Express: ['guardExpress', 'app.use(guardExpress(options));'],
  Fastify: ['guardFastify', 'app.addHook("onRequest", guardFastify(options));'],
  Hono: ['guardHono', 'app.use(guardHono(options));'],
  'Next.js': ['guardFetch', 'export const GET = guardFetch(options)(handler);'],
  'node:http': ['guardNode', 'createServer(guardNode(options)(handler)).listen(8080);'],
  'MCP server': ['guardMcpServer', 'guardMcpServer(server, { policy });'],
} as const;

export const tokenLine = (token: string) => `export LIGHTKEEPER_TOKEN=${word(token)}`;

/** What to paste. Code never holds the token, since code gets committed. */
export function snippetFor(kind: SnippetKind, connection: Connection): string {
  const { portal, api, instance, token, upstream, jwks, issuer, audience } = connection;
  const jwt = Object.entries({ jwks, issuer, audience }).filter(([, value]) => value !== '');
  if (kind === 'Gateway') {
    const flags = [...Object.entries({ portal, api, instance, upstream }), ...jwt].map(
      ([name, value]) => `--${name} ${word(value)}`,
    );
    return [`LIGHTKEEPER_TOKEN=${word(token)}`, 'npx --no-install lightkeeper gateway', ...flags].join(' \\\n  ');
  }
  const [guard, use] = frameworks[kind];
  const jwtLines = jwt.map(([name, value]) => `  ${name}: ${JSON.stringify(value)},\n`).join('');
  const options = kind === 'MCP server' ? '' : `const jwt = {\n${jwtLines}};\nconst options = { policy, jwt };\n`;
  return `import { connectPortal, ${guard} } from "lightkeeper/enforce";

const policy = connectPortal({
  url: ${JSON.stringify(portal)},
  api: ${JSON.stringify(api)},
  instance: ${JSON.stringify(instance)},
  token: process.env.LIGHTKEEPER_TOKEN,
  cacheDir: ".lightkeeper/policy",
});
${options}${use}`;
}
