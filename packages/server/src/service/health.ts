import type { Health } from '@airport-mlat/display';
import type { Picture, ReceiverStatus } from '@airport-mlat/model';
import type { Receiver } from '@airport-mlat/site';

/** Physics: a TDOA fix needs three receivers when the height is known. */
const FEWEST_RECEIVERS = 3;
/** Tuning: a picture is due every second, so one this old is stale. */
const STALE_S = 3;
/**
 * Tuning: ticks move the pipeline on even without a broker, so a silence this long is a fault of the process itself.
 */
const STUCK_S = 60;

export interface HealthSigns {
  receivers: readonly Pick<Receiver, 'source'>[];
  showsAdsb: boolean;
  /** By receiver, for each feed that is running. */
  feedProblems: ReadonlyMap<string, string[]>;
  picture: Pick<Picture, 'receivers'> | undefined;
  /** Since the latest picture, or else since the start. */
  pictureAgeS: number;
  isSubscribed: boolean;
  isOverloaded: boolean;
}

/** A full disk or a locked database is an alarm, but leaves the picture sound: the server stays ready. */
export function healthOf(signs: HealthSigns): Health {
  const { receivers, pictureAgeS, isSubscribed, isOverloaded } = signs;
  const problems = [
    !isSubscribed && receivers.some(({ source }) => !source) && 'there is no connection to the broker',
    pictureAgeS > STALE_S && `there has been no picture for ${Math.floor(pictureAgeS)} s`,
    shortage(signs),
    isOverloaded && 'the server is overloaded and drops receptions',
  ];
  return { alive: pictureAgeS < STUCK_S, problems: problems.filter((problem) => problem !== false) };
}

/** A site is held to what it was built for: multilateration from three receivers up, and below that ADS-B. */
function shortage({ receivers, showsAdsb, feedProblems, picture }: HealthSigns): string | false {
  const statuses = picture?.receivers ?? [];
  if (receivers.length >= FEWEST_RECEIVERS) {
    const sound = statuses.filter(({ state }) => state === 'ok').length;
    return sound < FEWEST_RECEIVERS && `usable receivers: ${sound}, of the ${FEWEST_RECEIVERS} needed`;
  }
  if (!showsAdsb) return `ADS-B targets are switched off, and anything else needs ${FEWEST_RECEIVERS} receivers`;
  // ADS-B needs no calibrated clock, and a sound feed under an empty sky is no fault.
  const works = ({ id, state, messagesPerS }: ReceiverStatus): boolean =>
    state !== 'maintenance' && ((state !== 'silent' && messagesPerS > 0) || feedProblems.get(id)?.length === 0);
  return !statuses.some(works) && 'no receiver is heard';
}
