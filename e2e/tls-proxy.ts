import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:https';

const SELF_SIGNED = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -keyout - -out -';

/** A proxy on loopback that ends TLS, and renames the host as nginx does by default. Set `target` before using it. */
export async function startTlsProxy() {
  const pem = execFileSync('openssl', SELF_SIGNED.split(' '), { stdio: ['ignore', 'pipe', 'ignore'] });
  const server = createServer({ key: pem, cert: pem }, (asked, answer) => {
    const { host, ...headers } = asked.headers;
    const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-for': asked.socket.remoteAddress };
    const onward = request(proxy.target + asked.url, { method: asked.method, headers: { ...headers, ...forwarded } });
    onward.on('response', (reply) => reply.pipe(answer.writeHead(reply.statusCode, reply.headers)));
    asked.pipe(onward.on('error', () => answer.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    url: `https://127.0.0.1:${server.address().port}`,
    target: '',
    stop: () => server.close().closeAllConnections(),
  };
  return proxy;
}
