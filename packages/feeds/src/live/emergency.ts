import type { Report } from '@airport-mlat/model';

/** Standard (ICAO Annex 10): unlawful interference, radio failure and emergency. */
const EMERGENCY_SQUAWKS = ['7500', '7600', '7700'];

/** By its ADS-B state or by its squawk. */
export function isInEmergency({ emergency, squawk = '' }: Report): boolean {
  return emergency !== undefined || EMERGENCY_SQUAWKS.includes(squawk);
}
