export { Calibrator } from './calibration/calibrator.ts';
export { MAX_TRACKS, type Roster } from './tracks/roster.ts';
export type { Track } from './tracks/track.ts';
export { Tracker, type Sighting } from './tracks/tracker.ts';
