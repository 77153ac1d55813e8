import { connect } from 'node:net';

const CONNECTIONS = 32;

export interface Call {
  path: string;
  token: string;
  /** JSON, which makes it a POST. */
  body?: string;
}

/** Sends one request after another on a bare socket, which costs far less than any proxy that it measures. */
function drive(port: number, next: () => Buffer | undefined, answered: (status: string) => void) {
  return new Promise<void>((resolve, reject) => {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }, send);
    let [status, left] = ['', 0];
    function send() {
      const request = next();
      if (request) return void socket.write(request);
      resolve();
      socket.destroy();
    }
    socket.on('data', (chunk) => {
      if (left === 0) {
        const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
        status = head.slice(9, 12);
        left = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1]);
        if (Number.isNaN(left)) socket.destroy(new Error('A response had no length.'));
      }
      left -= chunk.length;
      if (left !== 0) return;
      answered(status);
      send();
    });
    socket.on('error', reject).on('close', () => reject(new Error('A connection was closed under load.')));
  });
}

/** Makes the calls over and over on 32 connections, for as long as `more` says. */
export async function load(origin: string, calls: readonly Call[], more: (sent: number) => boolean) {
  const { host, port } = new URL(origin);
  const requests = calls.map(({ path, token, body = '' }) => {
    const head = `${path} HTTP/1.1\r\nHost: ${host}\r\nAccept: */*\r\nAuthorization: Bearer ${token}\r\n`;
    const about = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n`;
    return Buffer.from(body ? `POST ${head}${about}\r\n${body}` : `GET ${head}\r\n`);
  });
  let [sent, failed, busy] = [0, 0, 0];
  const next = () => (more(sent) ? requests[sent++ % requests.length] : undefined);
  function answered(status: string) {
    failed += Number(status !== '200');
    busy += Number(status === '503');
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, () => drive(Number(port), next, answered)));
  return { sent, failed, busy };
}
