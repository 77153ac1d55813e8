import {
  confirmEveryRowColumn,
  createApiEndpoint,
  deleteApiEndpoint,
  getApiEndpoint,
  getApiShapes,
  getFreshApiEndpoint,
} from '@/lib/contracts/endpoint';
import { fieldError } from '@/lib/contracts/errors';
import { versionId } from '@/lib/contracts/fields';
import { shapeOfSample } from '@/lib/policy/api/infer';
import { deniedEntry } from '@/lib/policy/document/standard-rules';
import { listedEntries } from '@/lib/policy/draft/assemble';
import { entryFinder, opens, pinFollowers } from '@/lib/policy/draft/followers';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { keyShape, splitKey } from '@/lib/policy/endpoint/key';
import { JsonError, parseJson } from '@/lib/policy/json/parse';
import { limits } from '@/lib/policy/limits';
import { fromJsonText } from '@/lib/server/db/json-text';
import { refusePortalApi, requireAccessAdmin } from '@/lib/server/handlers/refusals';
import { found } from '@/lib/server/policy-store/checks';
import { answer, perform } from '@/lib/server/rpc/handler';

function shapeOf(sample: string | undefined) {
  try {
    return sample?.trim() ? shapeOfSample(parseJson(sample)) : undefined;
  } catch (error) {
    throw error instanceof JsonError ? fieldError('sampleResponse', `This is not JSON. ${error.message}`) : error;
  }
}

function withMethodInLowerCase(key: string): string {
  const { path, method } = splitKey(key);
  return method ? `${path}@${method}` : path;
}

export const endpointHandlers = [
  answer(getApiEndpoint, (input, { store }) => store.endpoints.list(input)),

  answer(getFreshApiEndpoint, async ({ endpointId, ...ref }, { store }) => {
    const row = await store.endpoints.get(ref, { endpointId });
    return { ...row, request: fromJsonText(row.requestShape), response: fromJsonText(row.responseShape) };
  }),

  answer(getApiShapes, async (ref, { store }) => ({ shapes: await store.versions.shapes(ref) })),

  perform(createApiEndpoint, async ({ endpoint, endpointDesc, tags, sampleResponse, ...ref }, context) => {
    refusePortalApi(ref);
    const { store } = context;
    const key = withMethodInLowerCase(endpoint);
    const draft = await store.drafts.get(ref);
    const twin = draft.endpoints.find(({ entry }) => keyShape(entry.key) === keyShape(key));
    if (twin && !twin.retired)
      throw fieldError('endpoint', `${twin.entry.key} already matches the same requests.`, 'exists');
    if (!twin && draft.endpoints.length >= limits.endpoints) {
      throw fieldError('endpoint', `A version holds at most ${limits.endpoints} endpoints.`);
    }
    if (opens(draft.config, entryFinder(draft.config, listedEntries(draft))(key))) {
      requireAccessAdmin(context, 'Adding an endpoint whose requests are now allowed');
    }

    const operation = {
      summary: endpointDesc,
      operationId: '',
      tags,
      deprecated: false,
      response: shapeOf(sampleResponse),
    };
    const added: DraftEndpoint = {
      ...twin,
      entry: deniedEntry(key),
      origin: 'manual',
      retired: false,
      listed: true,
      operation,
    };
    const endpoints = [...draft.endpoints.filter((other) => other !== twin), added];
    await store.drafts.save(ref, draft, pinFollowers(draft, { ...draft, endpoints }));
    return {
      result: await store.endpoints.get(ref, { endpoint: key }),
      audit: { entityId: versionId(ref), after: added.entry },
    };
  }),

  perform(deleteApiEndpoint, async ({ endpointId, ...ref }, { store }) => {
    const draft = await store.drafts.get(ref);
    const gone = found(
      draft.endpoints.find((endpoint) => endpoint.endpointId === endpointId),
      'The endpoint',
    );
    if (!gone.retired) refusePortalApi(ref);
    const endpoints = draft.endpoints.filter((endpoint) => endpoint !== gone);
    await store.drafts.save(ref, draft, pinFollowers(draft, { ...draft, endpoints }));
    return { result: {}, audit: { entityId: versionId(ref), before: gone.entry } };
  }),

  perform(confirmEveryRowColumn, async ({ endpoint, column, ...ref }, { store }) => {
    const { endpointId, everyRowColumn } = await store.endpoints.get(ref, { endpoint });
    await store.endpoints.setEveryRowColumn(endpointId, column);
    return {
      result: {},
      audit: { entityId: versionId(ref), before: { endpoint, column: everyRowColumn }, after: { endpoint, column } },
    };
  }),
];
