/** Does the work once for each object, and lets the result go with it. */
export function rememberedFor<Key extends object, Result extends object>(work: (key: Key) => Result) {
  const results = new WeakMap<Key, Result>();
  return (key: Key): Result => {
    let result = results.get(key);
    if (!result) {
      result = work(key);
      results.set(key, result);
    }
    return result;
  };
}
