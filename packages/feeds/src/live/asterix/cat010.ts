// CAT010 edition 1.1: surface movement data, which has its own status messages.
import type { Report } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import * as items from './items.ts';
import { extended, flag, record, signed, unsigned, type Item } from './record.ts';

// prettier-ignore
const PROFILE = [
  '010', '000', '020', '140', '041', '040', '042',
  '200', '202', '161', '170', '060', '220', '245',
  '250', '300', '090', '091', '270', '550', '310',
  '500',
] as const;

const TARGET_REPORT = 1;
const START_OF_CYCLE = 2;
const PERIODIC_STATUS = 3;
const [MODE_S_MULTILATERATION, ADS_B] = [1, 2];
const CALLSIGN_DOWNLINKED = 0;
const UNPREDICTED_ABSENCE = 3;

const TARGET_TYPES: Record<Report['kind'], number> = { unknown: 0, aircraft: 1, vehicle: 2 };
const HELICOPTER = 3;
const ROTORCRAFT_CATEGORY = 'A7';

/** Standard (ASTERIX CAT010): a Cartesian coordinate is 16 signed bits of 1 m. */
const CARTESIAN_REACH_M = 32_767;

/** TYP TYP TYP DCR CHN GBS CRT FX     SIM TST RAB LOP LOP TOT TOT FX     SPI spare… FX */
function descriptor({ report, reference }: items.TargetRecord): Item {
  const type = report.category === ROTORCRAFT_CATEGORY ? HELICOPTER : TARGET_TYPES[report.kind];
  const source = report.source === 'adsb' ? ADS_B : MODE_S_MULTILATERATION;
  const bytes = [(source << 5) | flag(0x04, report.onGround), flag(0x20, reference) | (type << 1)];
  return extended(report.ident ? [...bytes, 0x80] : bytes);
}

/** CNF TRE CST CST MAH TCC STH FX. Every track is confirmed and smoothed, in a plane tangent to the Earth. */
function trackStatus({ report, last }: items.TargetRecord): Item {
  return [flag(0x40, last) | flag(UNPREDICTED_ABSENCE << 4, report.coasting) | 0x04 | 0x02];
}

/** Omitted when out of range, because a clamped value would be a wrong position. */
function cartesian({ eastM, northM }: items.TargetRecord): Item | undefined {
  if (Math.max(Math.abs(eastM), Math.abs(northM)) > CARTESIAN_REACH_M) return undefined;
  return [...signed(eastM, 2), ...signed(northM, 2)];
}

export function cat010Report(source: Item, target: items.TargetRecord): Buffer {
  const { report } = target;
  const deviation = items.deviation(report, 1);
  return record(PROFILE, {
    '010': source,
    '000': [TARGET_REPORT],
    '020': descriptor(target),
    '140': items.timeOfDay(report.time),
    '041': items.position(report, 31),
    '042': cartesian(target),
    '200': items.polarVelocity(report),
    // 0.25 m/s a bit, as in Barcelona's recordings. tshark takes it for 1/16.
    '202': items.velocity(report),
    '161': unsigned(target.trackNumber, 2),
    '170': trackStatus(target),
    '060': items.modeACode(report),
    '220': items.targetAddress(report),
    '245': items.identification(report, CALLSIGN_DOWNLINKED),
    '090': items.flightLevel(report),
    '500': [...deviation, ...deviation, 0, 0],
  });
}

export function cat010CycleStart(source: Item, time: number): Buffer {
  return record(PROFILE, { '010': source, '000': [START_OF_CYCLE], '140': items.timeOfDay(time) });
}

export function cat010Status(source: Item, state: items.SystemState, { adsbTracks }: Site): Buffer {
  return record(PROFILE, {
    '010': source,
    '000': [PERIODIC_STATUS],
    '140': items.timeOfDay(state.time),
    // NOGO NOGO OVL TSV DIV TTF spare spare
    '550': [items.releaseStatus(state, adsbTracks) | flag(0x04, items.testTargetFailed(state))],
  });
}
