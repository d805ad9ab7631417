export { openCapture, type Capture } from './capture.ts';
export { encodeBeast, encodeBeastStatus } from './encode-beast.ts';
export type { FeedReceiver, FrameCounts } from './reception-reader.ts';
