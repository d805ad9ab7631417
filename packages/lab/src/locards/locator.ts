import { horizontalDistanceM, type GeoPoint, type LocalFrame } from '@airport-mlat/site';
import { horizontalRadius95M, multilaterate, type Refusal, type Solution } from '@airport-mlat/solver';
import type { Transmission } from './transmissions.ts';

export type NoFix = Refusal | 'unreadable' | 'unchecked-sensor' | 'beyond-horizon' | 'ambiguous' | 'imprecise';

export interface LocardsFix extends GeoPoint {
  /** The horizontal radius that should hold the true position 95% of the time. */
  errorM: number;
  /** False where the height is little more than a guess. */
  hasHeight: boolean;
  serials: string[];
}

export interface LocatorSettings {
  method?: string;
  /** A fix with a larger stated error is withheld. */
  maxErrorM: number;
}

/** Physics: the radio horizon is 4,120·√height metres. Ducts and diffraction carry signals somewhat past it. */
const HORIZON_PER_ROOT_M = 4120 * 1.25;
/** Tuning: a further margin on the radio horizon. */
const HORIZON_SLACK_M = 50_000;
/** Tuning: above the ground speed of any airliner. */
const FASTEST_MPS = 400;
/** Tuning: an aircraft's last fix resolves ambiguous solutions for this long. */
const MEMORY_S = 120;
/** Tuning: no height is written whose sigma is larger. */
const MOST_HEIGHT_SIGMA_M = 1000;
/** Tuning: stated errors are 95% radii, and the true position is almost always within twice that. */
const CERTAIN_RADII = 2;

/** Gives each transmission one position or a reason for none. Call it in the file's order. */
export class Locator {
  readonly #settings: LocatorSettings;
  readonly #lastFixes = new Map<string, { timeS: number; fix: LocardsFix }>();

  constructor(settings: LocatorSettings) {
    this.#settings = settings;
  }

  locate(transmission: Transmission): LocardsFix | NoFix {
    const { row, frame, heard, arrivals, height, isDoubted } = transmission;
    if (!row.measurements) return 'unreadable';
    if (!frame || heard.length < (row.baroAltitudeM === undefined ? 4 : 3)) return 'too-few-stations';
    const found = multilaterate(arrivals, { height, method: this.#settings.method });
    if (!found.ok) return found.reason;
    if (isDoubted && found.solutions[0].degreesOfFreedom === 0) return 'unchecked-sensor';
    const audible = found.solutions
      .map((solution) => toFix(solution, frame, transmission))
      .filter((fix) => isAudible(fix, transmission));
    if (audible.length === 0) return 'beyond-horizon';
    const [best, ...alternatives] = this.#withinReach(audible, transmission);
    const errorM = Math.max(
      best.errorM,
      ...alternatives.map((other) => horizontalDistanceM(best, other) + other.errorM / 2),
    );
    if (best.errorM > this.#settings.maxErrorM) return 'imprecise';
    if (errorM > this.#settings.maxErrorM) return 'ambiguous';
    const fix = { ...best, errorM };
    // A fix that was chosen with the help of the last one is not used for the next, or one wrong choice would persist.
    const isIndependent = audible.length === alternatives.length + 1;
    if (isIndependent && row.aircraft !== '' && row.timeS !== undefined)
      this.#lastFixes.set(row.aircraft, { timeS: row.timeS, fix });
    return fix;
  }

  /** Those that the aircraft can have reached since its last fix; all of them where that rules out none or all. */
  #withinReach(fixes: LocardsFix[], { row: { aircraft, timeS = NaN } }: Transmission): LocardsFix[] {
    const last = this.#lastFixes.get(aircraft);
    const elapsedS = Math.abs(timeS - (last?.timeS ?? NaN));
    if (fixes.length === 1 || !last || !(elapsedS < MEMORY_S)) return fixes;
    const reachM = FASTEST_MPS * (elapsedS + 1) + CERTAIN_RADII * last.fix.errorM;
    const reached = fixes.filter((fix) => horizontalDistanceM(fix, last.fix) < reachM + CERTAIN_RADII * fix.errorM);
    return reached.length > 0 ? reached : fixes;
  }
}

function toFix(
  { positionM, covarianceM2: c, leftOut }: Solution,
  frame: LocalFrame,
  { heard }: Transmission,
): LocardsFix {
  const { lat, lon, heightM } = frame.toGeo(...positionM);
  return {
    lat,
    lon,
    heightM,
    errorM: horizontalRadius95M(c[0], c[1], c[4]),
    hasHeight: c[8] < MOST_HEIGHT_SIGMA_M ** 2,
    serials: heard.filter((_, i) => !leftOut.includes(i)).map(({ sensor }) => sensor.serial),
  };
}

function isAudible(fix: LocardsFix, { heard, height }: Transmission): boolean {
  const horizonM = (heightM: number): number => HORIZON_PER_ROOT_M * Math.sqrt(Math.max(0, heightM));
  const reachM =
    horizonM(height.valueM + 2 * height.sigmaM) +
    HORIZON_SLACK_M +
    CERTAIN_RADII * Math.min(fix.errorM, HORIZON_SLACK_M);
  return heard.every(
    ({ sensor }) =>
      !fix.serials.includes(sensor.serial) || horizontalDistanceM(fix, sensor) < reachM + horizonM(sensor.heightM),
  );
}
