/** Ctrl-C under npm arrives twice, and the second must not cut the first one's shutdown short. */
export function stopOnSignal(stop: () => Promise<void>): void {
  const interrupted = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  interrupted.then(stop).then(() => process.exit(0));
}
