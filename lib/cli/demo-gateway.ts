import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { startGateway } from '@/lib/enforce/proxy/gateway';
import { connectPortal } from '@/lib/enforce/sources/connect-portal';
import { startSampleApi } from '@/lib/server/demo/sample-api';
import { renewSampleToken, sample } from '@/lib/server/demo/sample-token';
import { log } from '@/lib/server/log';
import type { Portal } from '@/lib/server/portal';
import { reasonOf } from './output';

const logger = log.child({ name: sample.instance }, { level: process.env.LOG_LEVEL ?? 'warn' });

async function start(portal: Portal, url: string) {
  const { token, hostId } = await renewSampleToken(portal);
  const policy = connectPortal({ url, token, api: sample.api, instance: sample.instance, logger });
  const api = await startSampleApi();
  // The key lives and dies with this process, so its tokens are worth nothing anywhere else.
  const { publicKey, privateKey } = await generateKeyPair('EdDSA');
  const jwt = { jwks: { keys: [await exportJWK(publicKey)] } };
  const gateway = await startGateway({ policy, jwt, logger, upstream: api.origin, host: '127.0.0.1', port: 0 });

  async function callAs(role: string) {
    const claims = new SignJWT({ sub: `demo-${role}`, role }).setExpirationTime('30 days');
    const bearer = await claims.setProtectedHeader({ alg: 'EdDSA' }).sign(privateKey);
    return { role, command: `curl ${gateway.origin}/offers -H "Authorization: Bearer ${bearer}"` };
  }
  const calls = await Promise.all(sample.roles.map(callAs));
  portal.sampleCalls.set(hostId, calls);
  await policy.ready;

  return {
    lines: [
      `\nA sample API is behind a gateway at ${gateway.origin}. Call it, edit a filter of Offers, publish, and call it again.`,
      ...calls.map(({ role, command }) => `\n# ${role}\n${command}`),
    ],
    async close() {
      await gateway.close();
      await Promise.all([policy.close(), api.close()]);
    },
  };
}

/** The demo's sample API, behind a gateway that follows the portal. A visitor who has deleted its parts keeps the portal. */
export const startDemoGateway = (portal: Portal, origin: string) =>
  start(portal, origin).catch((error: unknown) => ({
    lines: [`The sample API did not start: ${reasonOf(error)} Delete the demo's data folder to get it back.`],
    close: async () => {},
  }));
