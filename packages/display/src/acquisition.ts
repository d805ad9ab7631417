import { clamp } from '@airport-mlat/site';
import type { MapPicture } from './protocol.ts';

/** Physics: a TDOA fix needs three receivers when the height is known. */
export const FEWEST_RECEIVERS = 3;

/** Physics: a transponder at rest sends every 5 s, and it takes three transmissions to be tracked or listed. */
const ACQUISITION_S = 15;

export interface Acquiring {
  /** The network has only just begun to see, so a target may not have been found yet. */
  acquiring?: true;
}

export function workingReceivers({ receivers }: Pick<MapPicture, 'receivers'>): number {
  return receivers.filter(({ state }) => state === 'ok').length;
}

/** After a start or an outage, the map is empty for a while where the airfield is not. */
export class Acquisition {
  #time = -Infinity;
  #leftS = ACQUISITION_S;

  /** Call with each picture. Tracks coast through a short outage, so that takes only as long again to make up. */
  follow(picture: Pick<MapPicture, 'time' | 'receivers'>, isFed: boolean): Acquiring {
    const isBlind = !isFed || workingReceivers(picture) < FEWEST_RECEIVERS;
    if (picture.time !== this.#time + 1) this.#leftS = ACQUISITION_S;
    else this.#leftS = clamp(this.#leftS + (isBlind ? 1 : -1), 0, ACQUISITION_S);
    this.#time = picture.time;
    return this.#leftS > 0 ? { acquiring: true } : {};
  }
}
