// CAT021 edition 2.4: ADS-B target reports. The items used are the same up to edition 2.6.
import { callsignBytes } from '@airport-mlat/ingest';
import type { Emergency, Report } from '@airport-mlat/model';
import { clamp, METRES_PER_FOOT } from '@airport-mlat/site';
import { isInEmergency } from '../emergency.ts';
import * as items from './items.ts';
import { extended, flag, record, signed, unsigned, type Item } from './record.ts';

// prettier-ignore
const PROFILE = [
  '010', '040', '161', '015', '071', '130', '131',
  '072', '150', '151', '080', '073', '074', '075',
  '076', '140', '090', '210', '070', '230', '145',
  '152', '200', '155', '157', '160', '165', '077',
  '170', '020',
] as const;

const [ICAO_ADDRESS, DUPLICATE_ADDRESS, VEHICLE_ADDRESS, ANONYMOUS_ADDRESS] = [0, 1, 2, 3];
const UNKNOWN_ALTITUDE_STEP = 2;
const NO_SELECTED_ALTITUDE = 0x08;
const [VALID, NO_INFORMATION] = [0, 2];
const [NO_CONDITION, PERMANENT_ALERT, TEMPORARY_ALERT, SPI] = [0, 1, 2, 3];
const LNAV_NOT_ENGAGED = 0x40;

const PRIORITIES: Record<Emergency, number> = {
  general: 1,
  lifeguard: 2,
  minfuel: 3,
  nordo: 4,
  unlawful: 5,
  downed: 6,
};

// prettier-ignore
const EMITTER_CATEGORIES: Partial<Record<string, number>> = {
  A1: 1, A2: 2, A3: 3, A4: 4, A5: 5, A6: 6, A7: 10,
  B1: 11, B2: 12, B3: 16, B4: 15, B6: 13, B7: 14,
  C1: 20, C2: 21, C3: 22, C4: 23, C5: 24,
};

/** Standard (RTCA DO-260B): the 95% radius that each NACp from 1 to 11 is within. */
const NACP_BOUNDS_M = [18_520, 7_408, 3_704, 1_852, 926, 555.6, 185.2, 92.6, 30, 10, 3];

function addressType({ report, duplicateAddress }: items.TargetRecord): number {
  if (duplicateAddress) return DUPLICATE_ADDRESS;
  if (!report.nonIcao) return ICAO_ADDRESS;
  return report.kind === 'vehicle' ? VEHICLE_ADDRESS : ANONYMOUS_ADDRESS;
}

/** ATP ATP ATP ARC ARC RC RAB FX     DCR GBS SIM TST SAA CL CL FX */
function descriptor(target: items.TargetRecord): Item {
  const { onGround, verified } = target.report;
  return extended([
    (addressType(target) << 5) | (UNKNOWN_ALTITUDE_STEP << 3) | flag(0x02, target.reference),
    flag(0x40, onGround) | NO_SELECTED_ALTITUDE | ((verified ? VALID : NO_INFORMATION) << 1),
  ]);
}

/** NACv (3 bits) NIC (4) FX     NICbaro SIL (2) NACp (4) FX. All but NACp are 0, for unknown. */
function quality({ errorM }: Report): Item {
  return extended([0, NACP_BOUNDS_M.filter((boundM) => errorM < boundM).length << 1]);
}

function surveillanceStatus(report: Report): number {
  if (isInEmergency(report)) return PERMANENT_ALERT;
  if (report.ident) return SPI;
  return report.alert ? TEMPORARY_ALERT : NO_CONDITION;
}

/** ICF LNAV ME PS PS PS SS SS */
function targetStatus(report: Report): Item {
  return [LNAV_NOT_ENGAGED | ((report.emergency ? PRIORITIES[report.emergency] : 0) << 2) | surveillanceStatus(report)];
}

/** A flag for "out of range", left clear, then 15 signed bits of 6.25 ft/min. */
function verticalRate({ climbMps }: Report): Item | undefined {
  if (climbMps === undefined) return undefined;
  return unsigned(clamp(Math.round((60 * climbMps) / METRES_PER_FOOT / 6.25), -0x4000, 0x3fff) & 0x7fff, 2);
}

export function cat021Report(source: Item, target: items.TargetRecord): Buffer {
  const { report } = target;
  const category = EMITTER_CATEGORIES[report.category ?? ''];
  return record(PROFILE, {
    '010': source,
    '040': descriptor(target),
    '161': unsigned(target.trackNumber, 2),
    '071': items.timeOfDay(report.time),
    '130': items.position(report, 23, 3),
    '131': items.position(report, 30),
    '072': items.timeOfDay(report.time),
    '080': items.targetAddress(report),
    '073': items.timeOfDay(report.time - report.ageS),
    '090': quality(report),
    '070': items.modeACode(report),
    '145': report.altitudeFt === undefined ? undefined : signed(report.altitudeFt / 25, 2),
    '200': targetStatus(report),
    '157': verticalRate(report),
    '160': items.polarVelocity(report),
    '170': report.callsign === undefined ? undefined : [...callsignBytes(report.callsign)],
    '020': category === undefined ? undefined : [category],
  });
}
