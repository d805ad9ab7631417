import type { Health } from '@airport-mlat/display';
import type { Picture } from '@airport-mlat/model';

/** Physics: a TDOA fix needs three receivers when the height is known. */
const FEWEST_RECEIVERS = 3;
/** Tuning: a picture is due every second, so one this old is stale. */
const STALE_S = 3;
/**
 * Tuning: ticks move the pipeline on even without a broker, so a silence this long is a fault of the process itself.
 */
const STUCK_S = 60;

export interface HealthSigns {
  picture: Picture | undefined;
  /** Since the latest picture, or else since the start. */
  pictureAgeS: number;
  isSubscribed: boolean;
  isOverloaded: boolean;
}

/** A full disk or a locked database is an alarm, but leaves the picture sound: the server stays ready. */
export function healthOf({ picture, pictureAgeS, isSubscribed, isOverloaded }: HealthSigns): Health {
  const sound = picture?.receivers.filter(({ state }) => state === 'ok').length ?? 0;
  const problems = [
    !isSubscribed && 'there is no connection to the broker',
    pictureAgeS > STALE_S && `there has been no picture for ${Math.floor(pictureAgeS)} s`,
    sound < FEWEST_RECEIVERS && `usable receivers: ${sound}, of the ${FEWEST_RECEIVERS} needed`,
    isOverloaded && 'the server is overloaded and drops receptions',
  ];
  return { alive: pictureAgeS < STUCK_S, problems: problems.filter((problem) => problem !== false) };
}
