/** Runs the tasks that share a key one after another, in the order in which they came. */
export function createTurns() {
  const last = new Map<string, Promise<unknown>>();

  return <Result>(key: string, task: () => Promise<Result>): Promise<Result> => {
    const result = (last.get(key) ?? Promise.resolve()).then(task);
    const leave = () => last.get(key) === turn && last.delete(key);
    const turn: Promise<unknown> = result.then(leave, leave);
    last.set(key, turn);
    return result;
  };
}
