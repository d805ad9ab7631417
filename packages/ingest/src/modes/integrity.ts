// What a sender states of its own position (DO-260, DO-260A and DO-260B are versions 0, 1 and 2).
import type { CprPosition, OperationalStatus } from '@airport-mlat/model';

/** Standard (ADS-B): by type code, the largest containment radius in any version, whatever the supplements say. */
export const CONTAINMENT_M = [
  ...[Infinity, Infinity, Infinity, Infinity, Infinity],
  ...[7.5, 25, 185.2, Infinity],
  ...[7.5, 25, 185.2, 370.4, 1111.2, 1852, 3704, 18_520, 37_040, Infinity],
  ...[Infinity, 7.5, 25, Infinity],
];

/**
 * Standard (DO-260B): the type codes that the NIC supplements refine, by 2 · supplement A + supplement B (airborne) or
 * C (surface). Version 1 has supplement A only.
 */
const SUPPLEMENTED_M: Partial<Record<number, Partial<Record<number, readonly number[]>>>> = {
  1: { 7: [185.2, 185.2, 75, 75], 11: [185.2, 185.2, 75, 75], 13: [926, 926, 1111.2, 1111.2] },
  2: {
    7: [185.2, 185.2, 75, 185.2],
    8: [Infinity, 1111.2, 555.6, 370.4],
    11: [185.2, 185.2, 185.2, 75],
    13: [926, 555.6, 1111.2, 1111.2],
    16: [14_816, 14_816, 14_816, 7408],
  },
};

/** Standard (DO-260B): by NACp, the radius that holds the position 95% of the time. */
const ACCURACY_M = [Infinity, 18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3];

/** The radius within which the sender guarantees a position; Infinity where it does not. */
export function statedContainmentM(position: CprPosition, status: OperationalStatus | undefined): number {
  const radiiM = status && SUPPLEMENTED_M[Math.min(status.version, 2)]?.[position.typeCode ?? 0];
  if (!status || !radiiM) return position.containmentM;
  const second = position.surface ? status.nicSupplementC : position.nicSupplementB;
  return radiiM[2 * Number(status.nicSupplementA) + Number(second ?? false)];
}

/** The sender's own 95% radius: Infinity where it says that it does not know, undefined where it has not said. */
export function statedAccuracyM(status: OperationalStatus | undefined): number | undefined {
  return status?.nacp === undefined ? undefined : ACCURACY_M[status.nacp];
}
