import { getDecisionSettings } from '@/lib/contracts/decisions/log';
import { getPolicyDocument, getRevision } from '@/lib/contracts/policy';
import { createUserToken, deleteUserToken } from '@/lib/contracts/user';
import { compileDocument } from '@/lib/policy/compile';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { expect, fresh } from './fixtures';

/** Decides requests on the published revision and reports them, as an enforcement point does. */
export async function logDecisions({ call, request }, version, requests, email?) {
  const revision = (await call(getRevision, { limit: 1 }, email)).items[0]?.revision;
  const { document } = await call(getPolicyDocument, { ...version, revision }, email);
  const settings = await call(getDecisionSettings, {}, email);
  const policy = compileDocument(document);
  const about = { ...version, at: Date.now(), revision, document, settings };
  const records = requests.map((asked) => endpointRecord({ request: asked }, policy.authorizeRequest(asked), about));

  const { token, tokenId } = await call(createUserToken, { name: fresh('report') }, email);
  const headers = { authorization: `Bearer ${token}` };
  await expect(await request.post('/portal/decisions', { headers, data: { records } })).toBeOK();
  await call(deleteUserToken, { tokenId }, email);
  return { revision, records };
}
