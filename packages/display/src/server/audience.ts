import { isDeepStrictEqual } from 'node:util';
import type { Picture } from '@airport-mlat/model';
import type { Logger } from 'pino';
import type { RawData, WebSocket } from 'ws';
import * as z from 'zod';
import type { Acquiring } from '../acquisition.ts';
import type { ClientMessage, FeedState, MapPicture, ServerMessage, SiteDescription } from '../protocol.ts';

/** Limit: far more than a tower has screens. */
export const MOST_VIEWERS = 100;

/** Limit: a viewer this many pings behind is sent nothing more until it catches up, so that nothing piles up for it. */
const BEHIND_PINGS = 4;

/** Limit: a viewer this many pings (15 s) behind is disconnected. A page reconnects by itself. */
const GONE_PINGS = 30;

/** Tuning: a fast replay makes more pictures than a page can use. */
const SHORTEST_GAP_MS = 100;

const CLOSE_BAD_MESSAGE = 1008;
const CLOSE_TRY_LATER = 1013;

const CLIENT_MESSAGE = z.object({ type: z.literal('select'), track: z.int().optional() });

interface Viewer {
  socket: WebSocket;
  description: SiteDescription;
  isWelcome(): boolean;
  unansweredPings: number;
  /** The last picture that it was sent. */
  shown?: Picture;
  selectedTrack?: number;
}

/** The open WebSockets. Each gets the latest picture when it can take it, and none can hold up the rest. */
export class Audience {
  readonly #viewers = new Set<Viewer>();
  readonly #log: Logger;
  #latest?: Picture & Acquiring;
  #latestText?: string;
  #shownAtMs = -Infinity;

  constructor(log: Logger) {
    this.#log = log;
  }

  /** `isWelcome` says whether its login still holds as it did. */
  admit(socket: WebSocket, feed: FeedState, description: SiteDescription, isWelcome = (): boolean => true): void {
    if (this.#viewers.size >= MOST_VIEWERS) return socket.close(CLOSE_TRY_LATER, `At most ${MOST_VIEWERS} viewers.`);
    const viewer: Viewer = { socket, description, isWelcome, unansweredPings: 0 };
    this.#viewers.add(viewer);
    socket.on('close', () => this.#viewers.delete(viewer));
    socket.on('pong', () => (viewer.unansweredPings = Math.max(0, viewer.unansweredPings - 1)));
    socket.on('message', (data) => {
      const message = decode(data);
      if (message) viewer.selectedTrack = message.track;
      else socket.close(CLOSE_BAD_MESSAGE, 'Send {"type":"select","track":NUMBER}.');
    });
    socket.send(encode({ type: 'hello', ...description }));
    this.#update(viewer, feed);
  }

  /** Call at once with each new picture, as its evidence is good only until the pipeline's next step. */
  show(picture: Picture & Acquiring, feed: FeedState, nowMs: number): void {
    this.#latest = picture;
    this.#latestText = undefined;
    if (nowMs - this.#shownAtMs < SHORTEST_GAP_MS) return;
    this.#shownAtMs = nowMs;
    for (const viewer of this.#viewers) {
      if (viewer.unansweredPings >= BEHIND_PINGS) continue;
      this.#update(viewer, feed);
      const track = viewer.selectedTrack;
      if (track === undefined) continue;
      const evidence = picture.evidence(track);
      if (evidence) viewer.socket.send(encode({ type: 'evidence', track, evidence }));
    }
  }

  /** A page starts afresh on each greeting, so only one whose description has changed is greeted again. */
  describeAgain(describe: (before: SiteDescription) => SiteDescription, feed: FeedState): void {
    for (const viewer of this.#viewers) {
      const description = describe(viewer.description);
      if (isDeepStrictEqual(description, viewer.description)) continue;
      viewer.description = description;
      viewer.shown = undefined;
      viewer.socket.send(encode({ type: 'hello', ...description }));
      this.#update(viewer, feed);
    }
  }

  pulse(feed: FeedState): void {
    for (const viewer of this.#viewers) {
      if (viewer.unansweredPings >= GONE_PINGS) {
        this.#log.warn('closed a WebSocket whose viewer had stopped reading');
        viewer.socket.terminate();
        continue;
      }
      if (viewer.unansweredPings < BEHIND_PINGS) this.#update(viewer, feed);
      viewer.unansweredPings++;
      viewer.socket.ping();
    }
  }

  /** Without the closing handshake, which a viewer that has stopped reading would never finish. */
  dismiss(): void {
    for (const { socket } of this.#viewers) socket.terminate();
  }

  dismissUnwelcome(): void {
    for (const viewer of this.#viewers) if (!viewer.isWelcome()) viewer.socket.terminate();
  }

  #update(viewer: Viewer, feed: FeedState): void {
    if (this.#latest && viewer.shown !== this.#latest) {
      this.#latestText ??= encode({ type: 'picture', picture: forMap(this.#latest) });
      viewer.socket.send(this.#latestText);
      viewer.shown = this.#latest;
    }
    viewer.socket.send(encode({ type: 'pulse', feed }));
  }
}

function forMap(picture: Picture & Acquiring): MapPicture & Acquiring {
  const { time, reports, alarms, runways, references, unplaced, lost, closedTaxiways, workAreas, inhibitions } =
    picture;
  const receivers = picture.receivers.map(({ id, state }) => ({ id, state }));
  return {
    time,
    reports,
    alarms,
    runways,
    references,
    receivers,
    unplaced,
    lost,
    closedTaxiways,
    workAreas,
    inhibitions,
    acquiring: picture.acquiring,
  };
}

function encode(message: ServerMessage): string {
  return JSON.stringify(message);
}

function decode(data: RawData): ClientMessage | undefined {
  try {
    return CLIENT_MESSAGE.parse(JSON.parse(String(data)));
  } catch {
    return undefined;
  }
}
