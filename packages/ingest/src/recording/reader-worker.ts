import { runReaderThread } from './reader-thread.ts';

await runReaderThread();
