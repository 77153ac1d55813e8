import { readFile } from 'node:fs/promises';
import { isRemote, readKeys } from '@/lib/enforce/jwt/key-set';
import { startGateway } from '@/lib/enforce/proxy/gateway';
import { connectPortal } from '@/lib/enforce/sources/connect-portal';
import { watchFiles } from '@/lib/enforce/sources/watch-files';
import type { LivePolicy, Logger } from '@/lib/enforce/types';
import { readScopes } from '@/lib/policy/api/scopes';
import { decodeText } from '@/lib/policy/formats/decode';
import { listenProblem } from '@/lib/server/http/listen-problem';
import { log } from '@/lib/server/log';
import type { GatewayFlags } from './gateway-command';
import { findingLines, Misuse, reasonOf } from './output';
import { stopOnSignal } from './signals';

function openPolicy({ policy, basePath, portal, api, instance, cacheDir }: GatewayFlags, logger: Logger): LivePolicy {
  if (policy) return watchFiles(policy, { basePath, logger });
  if (!portal || !api) throw new Misuse('Give --policy FOLDER, or --portal URL and --api ID@VERSION.');
  const token = process.env.LIGHTKEEPER_TOKEN;
  if (!token) throw new Misuse("Set LIGHTKEEPER_TOKEN to a service token. The portal's Instances page makes one.");
  try {
    return connectPortal({ url: portal, api, token, instance, cacheDir, logger });
  } catch (error) {
    throw new Misuse(reasonOf(error));
  }
}

const unreadable = (name: string) => (error: unknown) => {
  throw new Misuse(`Cannot read ${name}: ${reasonOf(error).replace(/\.$/, '')}.`);
};

async function scopesIn(name: string) {
  const decoded = decodeText(await readFile(name).catch(unreadable(name)), name);
  const { scopes, errors } =
    'content' in decoded ? readScopes({ name, content: decoded.content }) : { scopes: [], errors: [decoded.finding] };
  if (errors.length > 0) throw new Error(errors.flatMap(findingLines).join('\n'));
  return scopes;
}

export async function gateway(flags: GatewayFlags): Promise<void> {
  const { jwks, issuer, audience, clockTolerance, openapi, maxBody, timeout, mcpPath, mcpTool, ...rest } = flags;
  // An issuer that is down may come back, but a file that is wrong will not mend itself.
  const keys = readKeys(jwks);
  if (!isRemote(jwks)) await keys.catch(unreadable(jwks));
  else keys.catch((error) => log.error({ reason: reasonOf(error) }, 'The signing keys cannot be read. Check --jwks.'));
  const scopes = openapi === undefined ? undefined : await scopesIn(openapi);
  const policy = openPolicy(flags, log);
  const { origin, close } = await startGateway({
    ...rest,
    policy,
    scopes,
    logger: log,
    jwt: { jwks, issuer, audience, clockToleranceSeconds: clockTolerance },
    maxBodyBytes: maxBody,
    timeoutMs: timeout,
    mcp: { path: mcpPath, endpoints: mcpTool },
  }).catch(async (error: unknown) => {
    await policy.close();
    throw listenProblem(error, flags.port);
  });

  stopOnSignal(() => close().then(policy.close));
  await policy.ready;
  console.log(`Lightkeeper gateway is ready at ${origin}`);
  if (!policy.current()) console.log('It has no policy yet, so it denies every request. The log says why.');
}
