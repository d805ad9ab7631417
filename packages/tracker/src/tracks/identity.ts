import type { Message } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';

/** Standard (ICAO Annex 10): a transponder that knows whether it is on the ground says so every second or two; parked, every five. */
const GROUND_STATE_S = 6;
/** Physics: an altitude is stale after this long, in which a climbing airliner gains 150 m. */
const ALTITUDE_S = 10;

/** What a transponder has said of itself, apart from its position and speed. */
export class Identity {
  callsign: string | undefined;
  category: string | undefined;
  squawk: string | undefined;
  altitudeFt: number | undefined;
  altitudeS = -Infinity;
  /** When it last squittered a surface position. */
  surfaceSquitterS = -Infinity;
  #onGround: boolean | undefined;
  #onGroundS = -Infinity;
  #heardS = -Infinity;

  hear(message: Message, timeS: number): void {
    this.#heardS = timeS;
    this.callsign = message.callsign ?? this.callsign;
    this.category = message.category ?? this.category;
    this.squawk = message.squawk ?? this.squawk;
    if (message.altitudeFt !== undefined) {
      this.altitudeFt = message.altitudeFt;
      this.altitudeS = timeS;
    }
    if (message.position?.surface) this.surfaceSquitterS = timeS;
    // Emitter categories C0 to C7 are surface vehicles and obstacles.
    const onGround = message.onGround ?? (this.category?.startsWith('C') || undefined);
    if (onGround !== undefined) {
      this.#onGround = onGround;
      this.#onGroundS = timeS;
    }
  }

  /** Undefined where the transponder is still heard but no longer says. */
  get onGround(): boolean | undefined {
    return this.#heardS - this.#onGroundS < GROUND_STATE_S ? this.#onGround : undefined;
  }

  recentAltitudeM(timeS: number): number | undefined {
    const isRecent = this.altitudeFt !== undefined && timeS - this.altitudeS < ALTITUDE_S;
    return isRecent ? (this.altitudeFt as number) * METRES_PER_FOOT : undefined;
  }

  /** Fills in the names that this one has not heard yet. */
  inherit(earlier: Identity): void {
    this.callsign ??= earlier.callsign;
    this.category ??= earlier.category;
    this.squawk ??= earlier.squawk;
  }
}
