export { feedLive } from './live-feed.ts';
export { kindOfProblem, type FeedReport, type FeedSink } from './report.ts';
export { parseSource, type NetworkSource } from './source.ts';
export { formatPayload, Uplink } from './uplink.ts';
export { whenDue } from './when-due.ts';
