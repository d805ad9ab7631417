import type { Emergency, Message } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';

/** Standard (ICAO Annex 10): a transponder that knows whether it is on the ground says so every second or two; parked, every five. */
const GROUND_STATE_S = 6;
/** Physics: an altitude is stale after this long, in which a climbing airliner gains 150 m. */
const ALTITUDE_S = 10;
/** Physics: an altitude follows from the last if it is within two Gillham steps and the briskest climb. */
const ALTITUDE_CHANGE = { ft: 200, ftPerS: 100 };
/** Tuning: an aircraft on a 3° approach descends by more than two steps of 25 ft in this long. */
const TREND_S = 5;
/** Tuning: a value that one receiver heard once is believed if it comes again within this long. Radars ask every 4 to 12 s. */
const REPEAT_S = 30;
/** Standard (ICAO Annex 10): IDENT and the alert for a new squawk last 18 s. An emergency state is sent every few seconds. */
const STATUS_S = 18;

/** A value that changes only on corroboration. `heardS` is when it was last heard. */
interface Said<Value> {
  value: Value | undefined;
  heardS: number;
  candidate: Value | undefined;
  candidateS: number;
}

function unsaid<Value>(): Said<Value> {
  return { value: undefined, heardS: -Infinity, candidate: undefined, candidateS: -Infinity };
}

/** Not a spread, whose copy V8 would give another hidden class. */
function copyOf<Value>({ value, heardS, candidate, candidateS }: Said<Value>): Said<Value> {
  return { value, heardS, candidate, candidateS };
}

function corroborate<Value>(said: Said<Value>, value: Value | undefined, isSure: boolean, timeS: number): void {
  if (value === undefined) return;
  const isRepeat = value === said.candidate && timeS - said.candidateS < REPEAT_S;
  const isBelieved = isSure || isRepeat || value === said.value;
  said.candidate = isBelieved ? undefined : value;
  said.candidateS = timeS;
  if (!isBelieved) return;
  said.value = value;
  said.heardS = timeS;
}

/**
 * What a transponder has said of itself, apart from its position and speed. A garbled reply can pass for a good one, as
 * its parity holds the address. So a value changes only with checked parity, at several receivers, or on a repeat.
 */
export class Identity {
  category: string | undefined;
  altitudeFt: number | undefined;
  altitudeS = -Infinity;
  /** When it last squittered a surface position, and an airborne one. */
  surfaceSquitterS = -Infinity;
  airborneSquitterS = -Infinity;
  #said = {
    callsign: unsaid<string>(),
    squawk: unsaid<string>(),
    onGround: unsaid<boolean>(),
    ident: unsaid<boolean>(),
    alert: unsaid<boolean>(),
    emergency: unsaid<Emergency | 'none'>(),
  };
  readonly #altitude = {
    candidateFt: NaN,
    candidateS: -Infinity,
    baseFt: NaN,
    baseS: -Infinity,
    changedS: -Infinity,
    sinceS: 0,
  };
  #hasSaidGround = false;
  #hasSaidAir = false;
  #heardS = -Infinity;

  get callsign(): string | undefined {
    return this.#said.callsign.value;
  }

  get squawk(): string | undefined {
    return this.#said.squawk.value;
  }

  /** Undefined where the transponder is still heard but no longer says. */
  get onGround(): boolean | undefined {
    const { value, heardS } = this.#said.onGround;
    const isOutdated = value === true && this.airborneSquitterS > heardS;
    return !isOutdated && this.#heardS - heardS < GROUND_STATE_S ? value : undefined;
  }

  /** It has said both, so its flag is not stuck. */
  get isFlagProved(): boolean {
    return this.#hasSaidGround && this.#hasSaidAir;
  }

  get sendsAirborneFormat(): boolean {
    return this.airborneSquitterS > this.surfaceSquitterS && this.#heardS - this.airborneSquitterS < GROUND_STATE_S;
  }

  /** `receptions` is how many receivers heard it. Gives whether it brought an altitude that is believed. */
  hear(message: Message, timeS: number, receptions: number): boolean {
    const said = this.#said;
    const isSure = message.parity === 'checked' || receptions > 1;
    this.#heardS = timeS;
    this.category = message.category ?? this.category;
    corroborate(said.callsign, message.callsign, isSure, timeS);
    corroborate(said.squawk, message.squawk, isSure, timeS);
    corroborate(said.onGround, message.onGround, isSure, timeS);
    corroborate(said.ident, message.ident, isSure, timeS);
    corroborate(said.alert, message.alert, isSure, timeS);
    corroborate(said.emergency, message.emergency, isSure, timeS);
    if (message.position?.surface) this.surfaceSquitterS = timeS;
    else if (message.position) this.airborneSquitterS = timeS;
    const saysNow = said.onGround.heardS === timeS;
    if (saysNow && said.onGround.value) this.#hasSaidGround = true;
    else if (saysNow || (this.airborneSquitterS === timeS && this.onGround === undefined)) this.#hasSaidAir = true;
    const { altitudeFt, altitudeStepFt = 100 } = message;
    return altitudeFt !== undefined && this.#hearAltitude(altitudeFt, altitudeStepFt, isSure, timeS);
  }

  recentAltitudeM(timeS: number): number | undefined {
    const isRecent = this.altitudeFt !== undefined && timeS - this.altitudeS < ALTITUDE_S;
    return isRecent ? (this.altitudeFt as number) * METRES_PER_FOOT : undefined;
  }

  altitudeTrend(timeS: number): 'changing' | 'level' | undefined {
    if (timeS - this.altitudeS > TREND_S) return undefined;
    if (timeS - this.#altitude.changedS < TREND_S) return 'changing';
    return timeS - this.#altitude.sinceS > TREND_S ? 'level' : undefined;
  }

  /** The flags for the controller that are set now. */
  status(timeS: number): { ident?: true; alert?: true; emergency?: Emergency } {
    const { ident, alert, emergency } = this.#said;
    const recent = <Value>({ value, heardS }: Said<Value>): Value | undefined =>
      timeS - heardS < STATUS_S ? value : undefined;
    const state = recent(emergency);
    return {
      ident: recent(ident) || undefined,
      alert: recent(alert) || undefined,
      emergency: state === 'none' ? undefined : state,
    };
  }

  /** Fills in the names that this one has not heard yet. */
  inherit(earlier: Identity): void {
    this.#said.callsign.value ??= earlier.callsign;
    this.#said.squawk.value ??= earlier.squawk;
    this.category ??= earlier.category;
    this.#hasSaidGround ||= earlier.#hasSaidGround;
    this.#hasSaidAir ||= earlier.#hasSaidAir;
  }

  copy(): Identity {
    const copy = Object.assign(new Identity(), this);
    const { callsign, squawk, onGround, ident, alert, emergency } = this.#said;
    copy.#said = {
      callsign: copyOf(callsign),
      squawk: copyOf(squawk),
      onGround: copyOf(onGround),
      ident: copyOf(ident),
      alert: copyOf(alert),
      emergency: copyOf(emergency),
    };
    Object.assign(copy.#altitude, this.#altitude);
    copy.#hasSaidGround = this.#hasSaidGround;
    copy.#hasSaidAir = this.#hasSaidAir;
    copy.#heardS = this.#heardS;
    return copy;
  }

  #hearAltitude(altitudeFt: number, stepFt: number, isSure: boolean, timeS: number): boolean {
    const altitude = this.#altitude;
    const follows = (earlierFt: number | undefined, earlierS: number, withinS: number): boolean =>
      timeS - earlierS < withinS &&
      Math.abs(altitudeFt - (earlierFt ?? NaN)) <= ALTITUDE_CHANGE.ft + ALTITUDE_CHANGE.ftPerS * (timeS - earlierS);
    const isContinuous = follows(this.altitudeFt, this.altitudeS, ALTITUDE_S);
    if (!isSure && !isContinuous && !follows(altitude.candidateFt, altitude.candidateS, REPEAT_S)) {
      altitude.candidateFt = altitudeFt;
      altitude.candidateS = timeS;
      return false;
    }
    altitude.candidateS = -Infinity;
    // A change counts once two altitudes in a row show it, so that one garbled bit is no climb.
    const changeFt = Math.min(
      Math.abs(altitudeFt - altitude.baseFt),
      Math.abs((this.altitudeFt ?? NaN) - altitude.baseFt),
    );
    if (!isContinuous) altitude.sinceS = timeS;
    else if (changeFt > stepFt) altitude.changedS = timeS;
    if (!isContinuous || changeFt > stepFt || timeS - altitude.baseS > 2 * TREND_S) {
      altitude.baseFt = altitudeFt;
      altitude.baseS = timeS;
    }
    this.altitudeFt = altitudeFt;
    this.altitudeS = timeS;
    return true;
  }
}
