import type { ClockKind } from '@airport-mlat/site';
import {
  GPS_ANTENNA,
  GPS_SATELLITES,
  GPS_SYNCHRONISED,
  GPS_TRACKING,
  GPS_TRUE_UTC,
  GPS_UTC_OFFSET,
  SETTING_DF11_17_ONLY,
  type StatusFrame,
} from './format.ts';

/** Each flag is set while all is well. Causes come before their effects. */
const GPS_FAULTS: [flag: number, fault: string][] = [
  [GPS_ANTENNA, 'a faulty GPS antenna'],
  [GPS_SATELLITES, 'no satellites'],
  [GPS_TRACKING, 'no tracking of satellites'],
  [GPS_UTC_OFFSET, 'an unknown offset of UTC'],
  [GPS_SYNCHRONISED, 'a clock that is not locked to GPS'],
];

const FILTERED =
  'the receiver is set to pass only DF11 and DF17, so it withholds the replies that carry altitude and identity. ' +
  'Switch its DF11/17 filter off';

/** What a Radarcape's status frame says is wrong. */
export function statusWarnings({ settings, gps }: StatusFrame, clock: ClockKind): string[] {
  // Older firmware has none of these flags.
  const faults = clock === 'gps' && gps & GPS_TRUE_UTC ? GPS_FAULTS.filter(([flag]) => (gps & flag) === 0) : [];
  const advice = gps & GPS_ANTENNA ? "its GPS antenna's view of the sky" : 'its GPS antenna and that cable';
  return [
    ...(faults.length > 0
      ? [`the receiver reports ${faults.map(([, fault]) => fault).join(', ')}. Check ${advice}`]
      : []),
    ...(settings & SETTING_DF11_17_ONLY ? [FILTERED] : []),
  ];
}
