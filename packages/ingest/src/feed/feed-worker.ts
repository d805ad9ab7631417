import { runFeedThread } from './feed-thread.ts';

await runFeedThread();
