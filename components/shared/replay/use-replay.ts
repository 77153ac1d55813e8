import { useEffect, useState } from 'react';
import { call } from '@/lib/client/call';
import { replayDecisions } from '@/lib/contracts/decisions/replay';
import { createTally, type ReplayResult } from '@/lib/policy/replay/result';

/** A replay pauses after about this many decisions, until it is asked to go on. */
const STRETCH = 100_000;

interface Progress {
  state: 'running' | 'paused' | 'done';
  result?: ReplayResult;
  total?: number;
  error?: Error;
}

interface Subject {
  revision?: number;
  digest?: string;
}

function createRun({ revision, digest }: Subject) {
  const tally = createTally();
  let cursor: string | undefined;
  let [total, examined] = [0, 0];

  return async (signal: AbortSignal, show: (progress: Progress) => void) => {
    const pauseAt = examined + STRETCH;
    do {
      const step = await call(replayDecisions, { revision, digest, cursor }, signal);
      if (signal.aborted) return;
      tally.add(step.result);
      ({ cursor } = step);
      digest ??= step.digest;
      examined += step.result.examined;
      total = Math.max(step.total ?? total, examined);
      const state = !cursor ? 'done' : examined < pauseAt ? 'running' : 'paused';
      show({ state, result: tally.result(), total });
    } while (cursor && examined < pauseAt);
  };
}

/** Replays the log step by step, newest first. It keeps its first subject, so give its component a key. */
export function useReplay(subject: Subject) {
  const [run] = useState(() => createRun(subject));
  const [progress, setProgress] = useState<Progress>({ state: 'running' });
  const isRunning = progress.state === 'running';

  useEffect(() => {
    if (!isRunning) return;
    const stop = new AbortController();
    run(stop.signal, setProgress).catch((error: Error) => {
      if (!stop.signal.aborted) setProgress((last) => ({ ...last, state: 'paused', error }));
    });
    return () => stop.abort();
  }, [run, isRunning]);

  const setState = (state: Progress['state']) => () => setProgress((last) => ({ ...last, state, error: undefined }));
  return { ...progress, pause: setState('paused'), resume: setState('running') };
}
