// With few receivers, one late path can put a surface track a kilometre away, where it fits as well as at the true
// place. The sender's ADS-B position is then a rival place, although it misses the times of arrival: that takes only
// one or two late paths, which are far commoner than false positions.
import type { StateEstimate } from '@airport-mlat/model';
import { hypot } from '@airport-mlat/site';
import type { AdsbTarget } from '../adsb/adsb-target.ts';
import { mostLagS } from '../adsb/lag.ts';
import type { Track } from '../tracks/track.ts';

/** Tuning: while so many senders are found false, GNSS is being spoofed, and a false position is no longer rare. */
const SPOOFED_SENDERS = 2;

/** Weighs an imprecise track, or one that no redundant path has checked, against its sender's ADS-B position. */
export class RivalPlaces {
  readonly #hasAgreed = new WeakSet<Track>();
  readonly #isWithheld = new WeakSet<Track>();

  /**
   * Call once a second while the ADS-B position is not contradicted. Gives the track's estimate, with an errorM that
   * reaches that position where it is a rival, or undefined where the track is too likely wrong to be reported.
   */
  weigh(
    time: number,
    track: Track,
    mlat: StateEstimate,
    target: AdsbTarget,
    falseSenders: number,
  ): StateEstimate | undefined {
    if (!track.onGround && !track.isUnchecked) return mlat;
    const { eastM, northM, errorM } = target.stateAt(time, true);
    const { speedMps } = target.reckoning;
    const apartM = hypot(eastM - mlat.eastM, northM - mlat.northM);
    const truthfulM = target.latest.quality.allowedM + speedMps * mostLagS(speedMps);
    if (apartM < truthfulM) this.#hasAgreed.add(track);
    if (!track.isUnchecked && track.errorM() < truthfulM) return mlat;
    const isRival = apartM > Math.max(truthfulM, errorM) + track.errorM();
    // A runway must not read free on a sender's word, against its times of arrival.
    const mayYield = !this.#hasAgreed.has(track) && falseSenders < SPOOFED_SENDERS && !track.isOnRunway;
    if (!mayYield) this.#isWithheld.delete(track);
    else if (isRival) this.#isWithheld.add(track);
    if (this.#isWithheld.has(track)) return undefined;
    return apartM > Math.max(truthfulM, errorM, mlat.errorM) ? { ...mlat, errorM: apartM + errorM } : mlat;
  }
}

/**
 * A track without paths to spare can contradict a true position, as when it has gone over to a mirror image. So its
 * errorM still reaches one that was verified just before. On a runway that would silence the safety net.
 */
export function reachContradicted(time: number, track: Track, mlat: StateEstimate, target: AdsbTarget): StateEstimate {
  const { verification } = target;
  const isRival = verification.isContradicted(time) && verification.mayStillBeTrue(time);
  if (!isRival || !track.isUnchecked || track.isOnRunway) return mlat;
  const { eastM, northM, errorM } = target.stateAt(time, true);
  return { ...mlat, errorM: Math.max(mlat.errorM, hypot(eastM - mlat.eastM, northM - mlat.northM) + errorM) };
}
