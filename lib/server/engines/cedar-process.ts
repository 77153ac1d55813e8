import { type ChildProcess, fork } from 'node:child_process';
import type { CedarProblem } from '@/lib/contracts/engines/cedar';
import type { CedarRequest } from '@/lib/policy/cedar/request';
import { limits } from '@/lib/policy/limits';

export interface CedarText {
  text: string;
  effect: 'allow' | 'deny';
}

const START_MS = 30_000;
const MAX_WAITING = 1000;

/** Its message says what became of a job, to follow "Cedar". */
class Stopped extends Error {}

/** The child's next message. While it is awaited, the timer keeps the process alive. */
function replyOf<Reply>(child: ChildProcess, ms: number): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const settle = () => {
      clearTimeout(timer);
      child.off('message', answered).off('exit', crashed).off('error', crashed);
    };
    const fail = (what: string) => {
      settle();
      reject(new Stopped(what));
    };
    const answered = (reply: Reply) => {
      settle();
      resolve(reply);
    };
    const crashed = () => fail('crashed');
    const timer = setTimeout(() => fail(`took more than ${ms} ms`), ms);
    child.on('message', answered).on('exit', crashed).on('error', crashed);
  });
}

export type CedarProcess = ReturnType<typeof createCedarProcess>;

/** Cedar, one job at a time, in a process that starts with the first job and again after a crash or a timeout. */
export function createCedarProcess({ timeoutMs = 3000 } = {}) {
  let child: ChildProcess | undefined;
  let last: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  let closed = false;

  function stop() {
    child?.kill('SIGKILL');
    child = undefined;
  }

  async function started(): Promise<ChildProcess> {
    if (closed) throw new Stopped('has been shut down');
    if (child?.connected) return child;
    const fresh = fork(new URL('./cedar-worker.js', import.meta.url), { execArgv: [], stdio: 'ignore' });
    child = fresh.on('error', () => {});
    fresh.unref();
    fresh.channel?.unref();
    await replyOf(fresh, START_MS).catch(() => Promise.reject(new Stopped('could not be started')));
    return fresh;
  }

  async function perform<Reply>(job: object): Promise<Reply> {
    try {
      const worker = await started();
      worker.send(job);
      return await replyOf<Reply>(worker, timeoutMs);
    } catch (error) {
      stop();
      throw error;
    } finally {
      waiting -= 1;
    }
  }

  /** A text says what went wrong. */
  async function run<Reply>(job: object): Promise<Reply | string> {
    if (waiting >= MAX_WAITING) return 'Cedar has too many checks waiting';
    waiting += 1;
    const reply = last
      .then(() => perform<Reply>(job))
      .catch((error) => `Cedar ${error instanceof Stopped ? error.message : 'failed'}`);
    last = reply;
    return reply;
  }

  return {
    /** Whether a statement of the text matches, or why that is not known. */
    evaluate: ({ text, effect }: CedarText, request: CedarRequest) => run<boolean>({ text, effect, request }),

    async problems({ text, effect }: CedarText): Promise<CedarProblem[]> {
      const whole = { start: 0, end: 0 };
      if (Buffer.byteLength(text) > limits.expressionBytes) {
        const message = `A Cedar text holds at most ${limits.expressionBytes / 1024} kB.`;
        return [{ message, advice: 'Split it over several policies.', ...whole }];
      }
      const reply = await run<CedarProblem[]>({ text, effect });
      if (typeof reply !== 'string') return reply;
      return [{ message: `${reply} while reading this.`, advice: 'Nest it less deeply, or try again.', ...whole }];
    },

    close() {
      closed = true;
      stop();
    },
  };
}
