import type { Track } from './track.ts';

/** Tuning: the log-odds for a track that is confirmed, and for each redundant path that it has had here and lost. */
const CONFIRMED = 1;
const PER_LOST_PATH = 1;
/**
 * Tuning: the most that a track's past counts against a place at so many times its error, and at each doubling of that.
 * Multipath can draw a track aside by degrees, but not far.
 */
const MOST = { errors: 2, perDoubling: 2.5, ever: 15 };

/** A target cannot jump. This is the log-odds that where its address's tracks came from gives against a new hypothesis. */
export function continuity(confirmed: readonly Track[], hypothesis: Track): number {
  if (confirmed.length === 0) return 0;
  const track = confirmed.reduce((a, b) => (hypothesis.apartM(a) < hypothesis.apartM(b) ? a : b));
  // A wrong height moves a track smoothly, so its past says nothing for it.
  if (track.vertical.usesAltitude !== hypothesis.vertical.usesAltitude || track.onGround !== hypothesis.onGround)
    return CONFIRMED;
  const lostPaths = Math.max(0, track.redundancy - Math.max(0, track.latest.losCount - 3));
  const errors = track.apartM(hypothesis) / (track.errorM() + hypothesis.errorM());
  const most = Math.min(MOST.ever, MOST.perDoubling * Math.log2(1 + errors / MOST.errors));
  return CONFIRMED + Math.min(most, PER_LOST_PATH * lostPaths + track.routeLogOdds);
}
