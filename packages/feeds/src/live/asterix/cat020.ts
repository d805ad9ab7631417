// CAT020 edition 1.10: multilateration target reports. The items used are the same in edition 1.9.
import type { Report } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';
import { isInEmergency } from '../emergency.ts';
import { MOST_SENSORS } from './cat019.ts';
import * as items from './items.ts';
import { extended, flag, record, signed, unsigned, type Item } from './record.ts';

// prettier-ignore
const PROFILE = [
  '010', '020', '140', '041', '042', '161', '170',
  '070', '202', '090', '100', '220', '245', '110',
  '105', '210', '300', '310', '500', '400', '250',
  '230', '260', '030',
] as const;

/** Tuning: 300 ft/min, the usual limit of level flight. */
const LEVEL_MPS = 1.5;
const [MAINTAINING, CLIMBING, DESCENDING, UNKNOWN] = [0, 1, 2, 3];

const CALLSIGN_DOWNLINKED = 2;
const [ALERT_AIRBORNE, ALERT_ON_GROUND, ALERT_AND_SPI, SPI_ALONE] = [2, 3, 4, 5];
const DEVIATION_SUBFIELD = 0x40;
const DUPLICATED_ADDRESS = 16;

/**
 *   SSR MS HF VDL4 UAT DME OT FX     RAB SPI CHN GBS CRT SIM TST FX
 *
 * MS is 1 for Mode S, as in Barcelona's recordings. Some copies of the specification, and tshark, label it the other
 * way round.
 */
function descriptor({ report, reference }: items.TargetRecord): Item {
  return extended([0x40, flag(0x80, reference) | flag(0x40, report.ident === true) | flag(0x10, report.onGround)]);
}

function verticalMode({ onGround, climbMps }: Report): number {
  if (onGround) return MAINTAINING;
  if (climbMps === undefined) return UNKNOWN;
  if (Math.abs(climbMps) < LEVEL_MPS) return MAINTAINING;
  return climbMps > 0 ? CLIMBING : DESCENDING;
}

/** CNF TRE CST CDM CDM MAH STH FX. Every track is confirmed, and every position smoothed. */
function trackStatus({ report, last }: items.TargetRecord): Item {
  return [flag(0x40, last) | flag(0x20, report.coasting) | (verticalMode(report) << 3) | 0x02];
}

/** A count of bytes, then a bit for each receiver. They count from the right: the first is the last byte's lowest. */
function contributingReceivers({ contributors }: items.TargetRecord, receivers: number): Item | undefined {
  if (contributors.length === 0) return undefined;
  const bytes = Array<number>(Math.ceil(Math.min(receivers, MOST_SENSORS) / 8)).fill(0);
  for (const index of contributors)
    if (index < MOST_SENSORS) bytes[bytes.length - 1 - (index >> 3)] |= 1 << (index & 7);
  return [bytes.length, ...bytes];
}

/**
 *   COM COM COM STAT STAT STAT spare spare     capabilities
 *
 * STAT is the flight status of Mode S. The item has no "unknown" for the rest, so it is sent only when STAT has news.
 */
function flightStatus(report: Report): Item | undefined {
  const alert = report.alert ?? isInEmergency(report);
  if (report.ident) return [(alert ? ALERT_AND_SPI : SPI_ALONE) << 2, 0];
  return alert ? [(report.onGround ? ALERT_ON_GROUND : ALERT_AIRBORNE) << 2, 0] : undefined;
}

export function cat020Report(source: Item, target: items.TargetRecord, receivers: number): Buffer {
  const { report } = target;
  const deviation = items.deviation(report, 2);
  return record(PROFILE, {
    '010': source,
    '020': descriptor(target),
    '140': items.timeOfDay(report.time),
    '041': items.position(report, 25),
    '042': [...signed(2 * target.eastM, 3), ...signed(2 * target.northM, 3)],
    '161': unsigned(target.trackNumber, 2),
    '170': trackStatus(target),
    '070': items.modeACode(report),
    '202': items.velocity(report),
    '090': items.flightLevel(report),
    '220': items.targetAddress(report),
    '245': items.identification(report, CALLSIGN_DOWNLINKED),
    '105': signed(report.heightM / METRES_PER_FOOT / 6.25, 2),
    '500': [DEVIATION_SUBFIELD, ...deviation, ...deviation, 0, 0],
    '400': contributingReceivers(target, receivers),
    '230': flightStatus(report),
    '030': target.duplicateAddress ? [DUPLICATED_ADDRESS << 1] : undefined,
  });
}
