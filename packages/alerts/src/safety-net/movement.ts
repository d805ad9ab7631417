import type { Report } from '@airport-mlat/model';
import type { LayoutIndex } from '@airport-mlat/site';
import { STANDING_MPS, type MonitoredTrack } from './monitored-track.ts';
import { BRAKING_MPS2 } from './runway-use.ts';

/** Tuning: an arrival that stands this long on an apron has parked, and is not just waiting for its stand. */
const PARKED_S = 180;
/** Tuning: further than a parked track wanders, and about the length of a pushback. */
const LEFT_STAND_M = 40;
/** Tuning: above this height an aircraft is certainly flying. */
const FLYING_M = 100;

/** Whether one aircraft is arriving or departing. Where its track does not show which, it is neither. */
export class Movement {
  #movement: Report['movement'];
  #wasFlying: boolean | undefined;
  #standingS = 0;
  #parkedAt: MonitoredTrack['point'] | undefined;

  update(target: MonitoredTrack, layout: LayoutIndex): Report['movement'] {
    const { report, use } = target;
    if (report.kind === 'vehicle') return undefined;
    const flying = report.onGround ? false : target.heightM > FLYING_M ? true : this.#wasFlying;
    if (use?.phase === 'take-off' || (flying && this.#wasFlying === false)) this.#movement = 'departure';
    else if (use?.phase === 'approach' || (flying === false && this.#wasFlying)) this.#movement = 'arrival';
    // A track that begins on the runway at speed may be either, until it slows.
    else if (use?.phase === 'roll-out' && target.accelerationMps2 < BRAKING_MPS2) this.#movement ??= 'arrival';
    this.#wasFlying = flying;
    if (report.onGround && report.kind === 'aircraft') this.#watchParking(target, layout);
    return this.#movement;
  }

  #watchParking({ report, point }: MonitoredTrack, layout: LayoutIndex): void {
    if (this.#parkedAt) {
      const movedM = Math.hypot(point[0] - this.#parkedAt[0], point[1] - this.#parkedAt[1]);
      if (movedM < LEFT_STAND_M + report.errorM) return;
      this.#parkedAt = undefined;
      this.#movement = 'departure';
    }
    this.#standingS = report.speedMps < STANDING_MPS ? this.#standingS + 1 : 0;
    // An aircraft of unknown movement that stops on a stand is parked at once. Any other may just be waiting.
    const parked =
      this.#standingS === PARKED_S
        ? this.#movement !== 'departure' && ['stand', 'apron'].includes(layout.zoneAt(point))
        : this.#standingS === 1 && !this.#movement && layout.zoneAt(point) === 'stand';
    if (!parked) return;
    this.#parkedAt = point;
    this.#movement = undefined;
  }
}
