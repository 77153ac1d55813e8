import { ToolListChangedNotificationSchema } from '@modelcontextprotocol/sdk/types.js';
import { describe, expect, test, vi } from 'vitest';
import { issuer } from '@/test/support/gateway';
import { callOf, clerksResult, messagesIn, rpc, shop, toolsPolicy, wholeResult } from '@/test/support/mcp';

const names = ({ tools }) => tools.map(({ name }) => name);

function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

describe.each(['gateway', 'wrapper'])('through the %s', (through) => {
  describe.each([
    { replies: 'event streams', json: false },
    { replies: 'JSON', json: true },
  ])('with $replies', ({ json }) => {
    test.each([true, false])('the client accepts both copies, filtered; sessions: %s', async (sessions) => {
      const { client } = await shop({ through, json, sessions });
      expect(names(await client.listTools())).toEqual(['orders', 'hello', 'broken', 'slow', 'report']);
      expect(await client.callTool({ name: 'orders' })).toEqual(clerksResult);
    });

    test('a refused tool never runs, and each call is recorded once', async () => {
      const { client, ran, policy } = await shop({ through, json });
      await expect(client.callTool({ name: 'payroll' })).rejects.toMatchObject({
        code: -32001,
        data: { code: 'ERR10067' },
      });
      await expect(client.callTool({ name: 'ghost' })).rejects.toMatchObject({
        code: -32001,
        data: { code: 'ERR10069' },
      });
      expect(await client.callTool({ name: 'hello' })).toEqual({ content: [{ type: 'text', text: 'Hello' }] });
      const failed = await client.callTool({ name: 'broken' });
      expect(failed.isError).toBe(true);
      expect(JSON.stringify(failed)).not.toContain('secret');
      expect(ran).toEqual(['hello', 'broken']);
      expect(
        policy.events.map(({ question, decision, filterError }) => [
          question.tool.name,
          decision.allowed,
          !!filterError,
        ]),
      ).toEqual([
        ['payroll', false, false],
        ['ghost', false, false],
        ['hello', true, false],
        ['broken', true, true],
      ]);
      expect(policy.events[0].question.tool.claims).toMatchObject({ sub: 'ann' });
    });

    test('each message of a batch is judged by itself', async () => {
      const { post, ran } = await shop({ through, json });
      const reply = await post([callOf('a', 'orders'), callOf(7, 'payroll'), rpc('7', 'ping')]);
      const byId = new Map(messagesIn(reply).map((message) => [message.id, message.result ?? message.error.code]));
      expect(byId).toEqual(
        new Map([
          ['a', clerksResult],
          [7, -32001],
          ['7', {}],
        ]),
      );
      expect(ran).toEqual(['orders']);
    });

    test.each([callOf(1, 'hello'), rpc(1, 'ping')])(
      'an id shared with $method brings no unfiltered result',
      async (other) => {
        const { post } = await shop({ through, json });
        for (const batch of [
          [callOf(1, 'orders'), other],
          [other, callOf(1, 'orders')],
        ]) {
          const reply = await post(batch);
          expect(messagesIn(reply).at(0)).toHaveProperty('result');
          expect(reply.text).not.toContain('secret');
        }
      },
    );

    test('a task is filtered, and is for the caller who started it', async () => {
      const { client, post } = await shop({ through, json });
      await client.listTools();
      const steps = [];
      for await (const step of client.experimental.tasks.callToolStream({ name: 'report' })) steps.push(step);
      expect(steps.at(-1)).toMatchObject({ type: 'result', result: clerksResult });
      expect(JSON.stringify(steps)).not.toContain('secret');

      const { taskId } = steps[0].task;
      expect(await client.experimental.tasks.listTasks()).toMatchObject({ tasks: [{ taskId }] });
      const token = await issuer.sign({ sub: 'bob', role: 'auditor' });
      expect(messagesIn(await post(rpc('r', 'tasks/result', { taskId }), { token }))[0].error.code).toBe(-32602);
      expect(messagesIn(await post(rpc('l', 'tasks/list'), { token }))[0].result.tasks).toEqual([]);
    });
  });

  test('an auditor gets everything, and only a filtered tool has its schema relaxed', async () => {
    const { client } = await shop({ through, role: 'auditor' });
    const [orders, payroll] = (await client.listTools()).tools;
    expect([orders.outputSchema.required, payroll.outputSchema.required]).toEqual([undefined, ['items']]);
    expect(await client.callTool({ name: 'orders' })).toEqual(wholeResult);
    expect(await client.listPrompts()).toMatchObject({ prompts: [{ name: 'greeting' }] });
  });

  test('a new policy applies within a session', async () => {
    const { client, policy } = await shop({ through });
    policy.set(toolsPolicy({}, { 'orders@call': { 'req-acc': ['granted'], permission: { roles: 'auditor' } } }));
    expect(names(await client.listTools())).not.toContain('orders');
    await expect(client.callTool({ name: 'orders' })).rejects.toMatchObject({ code: -32001 });
  });

  test('a change of case does not lead to the default', async () => {
    const { client } = await shop({ through, source: toolsPolicy({ defaultDeny: false }) });
    await expect(client.callTool({ name: 'PayRoll' })).rejects.toThrow('payroll@call if case were ignored');
  });

  test('progress arrives while the tool is still running', async () => {
    const seen = gate();
    async function slow({ sendNotification, _meta: { progressToken } }) {
      await sendNotification({ method: 'notifications/progress', params: { progressToken, progress: 1 } });
      await seen.opened;
    }
    const { client } = await shop({ through, slow });
    expect(await client.callTool({ name: 'slow' }, undefined, { onprogress: seen.open })).toEqual(clerksResult);
  });

  test('a cancellation reaches the tool', async () => {
    const [leave, stopped] = [new AbortController(), gate()];
    function slow({ signal }) {
      signal.onabort = stopped.open;
      leave.abort();
      return stopped.opened;
    }
    const { client } = await shop({ through, slow });
    await expect(client.callTool({ name: 'slow' }, undefined, { signal: leave.signal })).rejects.toThrow();
    await stopped.opened;
  });

  test("the GET stream carries the server's notifications", async () => {
    const { client, server } = await shop({ through });
    const changed = vi.fn();
    client.setNotificationHandler(ToolListChangedNotificationSchema, changed);
    await vi.waitFor(() => {
      server.sendToolListChanged();
      expect(changed).toHaveBeenCalled();
    }, 30_000);
  });

  test('a result on a resumed stream is filtered', async () => {
    const { client } = await shop({ through, resumable: true, slow: ({ closeSSEStream }) => closeSSEStream() });
    expect(await client.callTool({ name: 'slow' })).toEqual(clerksResult);
  });

  test("reusing the id of another caller's running call does not fetch its result", async () => {
    const [started, finish] = [gate(), gate()];
    let calls = 0;
    const slow = () => {
      (++calls === 1 ? started : finish).open();
      return finish.opened;
    };
    const { post } = await shop({ through, slow });
    post(callOf(9, 'slow'), { token: await issuer.sign({ sub: 'bob', role: 'auditor' }) }).catch(() => {});
    await started.opened;
    expect(messagesIn(await post(callOf(9, 'slow')))).toEqual([{ jsonrpc: '2.0', id: 9, result: clerksResult }]);
  });
});
