/** Tuning: the panels need not keep up with a drag or with fast playback. */
export const SHORTEST_RENDER_GAP_MS = 80;

/** Runs the action soon after a call, and no more often than this. */
export function throttled(action: () => void, gapMs: number): () => void {
  let isDue = false;
  let doneAtMs = -Infinity;
  const run = (): void => {
    [isDue, doneAtMs] = [false, performance.now()];
    action();
  };
  return () => {
    if (!isDue) setTimeout(run, doneAtMs + gapMs - performance.now());
    isDue = true;
  };
}
