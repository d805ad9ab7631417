export type { Beacon, Lesson, Residual } from './beacon.ts';
export { METRES_PER_S } from './clock-models.ts';
export { Clocks } from './clocks.ts';
export { Synchroniser, type FindTwin } from './synchroniser.ts';
export { Timing } from './timing.ts';
