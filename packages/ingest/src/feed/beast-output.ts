import type { ClockKind, Endpoint } from '@airport-mlat/site';
import { beastFrame, encodeBeast } from '../beast/encode-beast.ts';
import { MODE_AC } from '../beast/format.ts';
import { BroadcastServer } from './broadcast-server.ts';
import type { FeedSink } from './report.ts';

/** Limit: twenty seconds of the busiest receiver. */
const MOST_UNSENT_BYTES = 1 << 20;
/** As dump1090 sends, so that clients do not give up on a quiet receiver. */
const HEARTBEAT = beastFrame(MODE_AC, 0, 0, new Uint8Array(2));

/** The sink, with what it is sent also served as Beast. A dongle has one owner, so its other feeders read this. */
export async function withBeastOutput(
  sink: FeedSink,
  at: Endpoint,
  clock: ClockKind,
): Promise<FeedSink & { close(): void }> {
  const server = await BroadcastServer.listen(at, { purpose: 'the Beast output', mostUnsentBytes: MOST_UNSENT_BYTES });
  return {
    send(receptions) {
      if (server.hasClients) server.write(Buffer.concat(receptions.map((reception) => encodeBeast(reception, clock))));
      sink.send(receptions);
    },
    report(report) {
      server.write(HEARTBEAT);
      sink.report(report);
    },
    close: () => server.close(),
  };
}
