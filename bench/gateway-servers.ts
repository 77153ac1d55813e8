// The two servers that the gateway is measured with, each in a process of its own. With an upstream's address as its
// argument this is the plain proxy, which uses undici's lowest and fastest interface. With none it is the upstream.
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Pool } from 'undici';
import { listOf, makeRows } from './workload';

function upstream(): RequestListener {
  const listBytes = (count: number) => Buffer.from(listOf(makeRows(count).map(({ text }) => text)));
  const [one, hundred] = [listBytes(1), listBytes(100)];
  return ({ url }, response) => {
    const body = url === '/offers' ? hundred : one;
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length }).end(body);
  };
}

function plainProxy(origin: string): RequestListener {
  const pool = new Pool(origin);
  return ({ method = 'GET', url: path = '/', headers }, response) => {
    pool.dispatch(
      { method, path, headers },
      {
        onRequestStart() {},
        onResponseStart: (_, status, head) => response.writeHead(status, head),
        onResponseData: (_, chunk) => response.write(chunk),
        onResponseEnd: () => response.end(),
        onResponseError: () => response.destroy(),
      },
    );
  };
}

const [, , target] = process.argv;
const server = createServer(target ? plainProxy(target) : upstream());
server.keepAliveTimeout = 0;
server.listen(0, '127.0.0.1', () =>
  console.log(`It is ready at http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
