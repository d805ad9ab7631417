export { Reporter } from './reports/reporter.ts';
export { Tracker } from './tracker.ts';
