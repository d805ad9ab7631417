import { statedAccuracyM, statedContainmentM } from '@airport-mlat/ingest';
import type { CprPosition, OperationalStatus } from '@airport-mlat/model';

/** Physics: a GNSS receiver's error on each axis. GPS holds 95% of its fixes within about 4 m. */
const GNSS_SIGMA_M = 1.7;
/** Physics: a GNSS receiver states a bound of about ten times its real sigma, up to NACp 8. Beyond that it is degraded. */
const GNSS_ACCURACY = { mostM: 93, sigmas: 10 };
/** Standard (DO-260): version 0 gives only a containment radius, which is twice the accuracy. Up to NUCp 7 it is GNSS. */
const GNSS_CONTAINMENT_M = 186;
/** Tuning: a sender that states nothing may be navigating by inertia. */
const UNSTATED_SIGMA_M = 200;
/** Physics: GNSS error, and the distance between a large aircraft's antennas. */
const TRUTHFUL_M = 35;
/** Physics: a 95% radius, in sigmas on each axis. */
const SIGMAS_95 = 2.45;

export interface PositionQuality {
  /** The likely error on each axis. */
  readonly sigmaM: number;
  /** A position that is no further off than this is as good as its sender says. */
  readonly allowedM: number;
  /** Whether the sender guarantees it at all. */
  readonly hasIntegrity: boolean;
}

export function qualityOf(position: CprPosition, status: OperationalStatus | undefined): PositionQuality {
  const containmentM = statedContainmentM(position, status);
  const hasIntegrity = containmentM < Infinity;
  let accuracyM = statedAccuracyM(status) ?? Infinity;
  if (accuracyM === Infinity) accuracyM = containmentM < GNSS_CONTAINMENT_M ? 0 : containmentM / 2;
  if (accuracyM === Infinity) return { sigmaM: UNSTATED_SIGMA_M, allowedM: TRUTHFUL_M, hasIntegrity };
  const sigmaM = accuracyM / (hasIntegrity && accuracyM <= GNSS_ACCURACY.mostM ? GNSS_ACCURACY.sigmas : SIGMAS_95);
  return { sigmaM: Math.max(GNSS_SIGMA_M, sigmaM), allowedM: Math.max(TRUTHFUL_M, accuracyM), hasIntegrity };
}
