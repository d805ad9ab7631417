export * from './beast/index.ts';
export * from './feed/index.ts';
export { Grouper } from './grouping/grouper.ts';
export * from './iq/index.ts';
export { createLog, type Log } from './log.ts';
export * from './modes/index.ts';
export * from './mqtt/index.ts';
export * from './recording/index.ts';
export { Timeline, type SiteStep } from './timeline/timeline.ts';
