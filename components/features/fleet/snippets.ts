export interface Connection {
  portal: string;
  api: string;
  instance: string;
  token: string;
  upstream: string;
  jwks: string;
}

export const snippetKinds = ['Gateway', 'Express', 'Fastify', 'Hono', 'Next.js', 'node:http'] as const;
export type SnippetKind = (typeof snippetKinds)[number];

/** One word to a POSIX shell, whatever the text holds. */
const word = (text: string) => (/^[\w@+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const frameworks = {
  Express: ['guardExpress', 'app.use(guardExpress(options));'],
  Fastify: ['guardFastify', 'app.addHook("onRequest", guardFastify(options));'],
  Hono: ['guardHono', 'app.use(guardHono(options));'],
  'Next.js': ['guardFetch', 'export const GET = guardFetch(options)(handler);'],
  'node:http': ['guardNode', 'createServer(guardNode(options)(handler)).listen(8080);'],
} as const;

export const tokenLine = (token: string) => `export LIGHTKEEPER_TOKEN=${word(token)}`;

/** What to paste. Code never holds the token, since code gets committed. */
export function snippetFor(kind: SnippetKind, { portal, api, instance, token, upstream, jwks }: Connection): string {
  if (kind === 'Gateway') {
    const flags = Object.entries({ portal, api, instance, upstream, jwks }).map(
      ([name, value]) => `--${name} ${word(value)}`,
    );
    return [`LIGHTKEEPER_TOKEN=${word(token)}`, 'npx --no-install lightkeeper gateway', ...flags].join(' \\\n  ');
  }
  const [guard, use] = frameworks[kind];
  return `import { connectPortal, ${guard} } from "lightkeeper/enforce";

const policy = connectPortal({
  url: ${JSON.stringify(portal)},
  api: ${JSON.stringify(api)},
  instance: ${JSON.stringify(instance)},
  token: process.env.LIGHTKEEPER_TOKEN,
  cacheDir: ".lightkeeper/policy",
});
const options = { policy, jwt: { jwks: ${JSON.stringify(jwks)} } };
${use}`;
}
