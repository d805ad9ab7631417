export { BroadcastServer } from './broadcast-server.ts';
export { feedInThread } from './feed-thread.ts';
export { feedLive } from './live-feed.ts';
export { kindOfProblem, type FeedReport, type FeedSink } from './report.ts';
export {
  beastOutOf,
  parseSource,
  sampleRateOf,
  type NetworkSource,
  type SourceSettings,
  type StreamSource,
} from './source.ts';
export { formatPayload, Uplink } from './uplink.ts';
export { whenDue } from './when-due.ts';
