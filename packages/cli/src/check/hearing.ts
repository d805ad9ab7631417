import { decodeFrame } from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';

/** Limit: enough frames to compare clocks, and a bound on memory however long the listening. */
const MOST_KEPT_FRAMES = 5_000;

/** What one receiver sent while `mlat check` listened. */
export class Hearing {
  frames = 0;
  badFrames = 0;
  refused = 0;
  firstRefusal: string | undefined;
  /** What its agent says of itself. */
  status: { state?: string; clock?: string; problems: string[] } | undefined;
  readonly addresses = new Set<string>();
  /** The first reception of each frame with valid parity. */
  readonly firstReceptions = new Map<string, Reception>();
  /** For each payload, when it arrived and by how much its newest timestamp was ahead of that. */
  readonly leads: { at: number; aheadS: number }[] = [];

  add(receptions: readonly Reception[], at: number): void {
    const { sec, ns } = receptions[receptions.length - 1];
    this.leads.push({ at, aheadS: sec - at + ns / 1e9 });
    for (const reception of receptions) {
      this.frames++;
      const message = decodeFrame(reception.hex);
      if (typeof message === 'string') this.badFrames += Number(message !== 'unsupported-format');
      if (typeof message === 'string' || message.parity !== 'checked') continue;
      this.addresses.add(message.address.toString(16).padStart(6, '0'));
      if (this.firstReceptions.size < MOST_KEPT_FRAMES && !this.firstReceptions.has(reception.hex))
        this.firstReceptions.set(reception.hex, reception);
    }
  }

  /** Anyone may publish a status, so every field is checked. */
  setStatus(payload: Buffer): void {
    try {
      const { state, clock, problems } = JSON.parse(payload.toString()) as Record<string, unknown>;
      const plain = (value: unknown): string =>
        String(value)
          .slice(0, 300)
          .replace(/\p{Cc}/gu, ' ');
      this.status = {
        state: state === 'online' || state === 'offline' ? state : undefined,
        clock: clock === 'gps' || clock === 'free' ? clock : undefined,
        problems: Array.isArray(problems) ? problems.slice(0, 5).map(plain) : [],
      };
    } catch {
      this.status = undefined;
    }
  }
}
