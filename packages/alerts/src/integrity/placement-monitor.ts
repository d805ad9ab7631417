import { REASONS, type Condition, type SystemHealth, type UnplacedSender } from '@airport-mlat/model';

/** Tuning: a cold start, or a new target with poor reception, is over within this long. */
const UNPLACED_S = 30;
/** Physics: it takes three receivers to locate a sender. */
const LOCATING_RECEIVERS = 3;
/** Where the receivers stand explains these, so they show no fault. */
const BY_GEOMETRY = ['poor-geometry', 'ambiguous', 'no-altitude'];

/** An empty map must not pass for an empty airport. */
export class PlacementMonitor {
  #sinceS: number | undefined;
  #isAlarm = false;

  /** Call once a second. Distant traffic that too few receivers hear is normal, and gives only information. */
  review(time: number, { clocks, tracker: { unplaced = [] } }: SystemHealth, targets: number): Condition[] {
    if (targets > 0 || unplaced.length === 0) {
      this.#sinceS = undefined;
      this.#isAlarm = false;
      return [];
    }
    if (time - (this.#sinceS ??= time) < UNPLACED_S) return [];
    const heard = clocks.filter(({ state }) => state !== 'silent');
    const ready = heard.filter(({ state }) => state === 'usable' || state === 'calibrating');
    const lacksClocks = heard.length >= LOCATING_RECEIVERS && ready.length < LOCATING_RECEIVERS;
    const missed = unplaced.find(shouldBePlaced);
    this.#isAlarm ||= lacksClocks || missed !== undefined;
    const senders = unplaced.length === 1 ? '1 transponder is heard' : `${unplaced.length} transponders are heard`;
    const cause = lacksClocks ? 'too few clocks are synchronised' : REASONS[(missed ?? unplaced[0]).reason];
    const text = `${senders} and none can be placed, so the map is empty: ${cause}`;
    return [{ key: 'nothing-placed', type: 'nothing-placed', level: this.#isAlarm ? 'alarm' : 'info', text }];
  }
}

function shouldBePlaced({ onGround, receivers, reason }: UnplacedSender): boolean {
  return onGround === true || (receivers.length >= LOCATING_RECEIVERS && !BY_GEOMETRY.includes(reason));
}
