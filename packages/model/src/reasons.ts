import type { DropReason } from './drop-reason.ts';
import type { NoFix } from './no-fix.ts';

/** Why a reception was dropped or a transmission gave no fix, in words for the engineer. */
export const REASONS: Record<string, string> = {
  'bad-crc': 'the parity check failed',
  'bad-length': 'the frame is the wrong length for its format',
  'unsupported-format': 'a downlink format that is not decoded',
  'unconfirmed-address': 'garbled, or from an address that no squitter has confirmed',
  relayed: 'TIS-B or ADS-R: a ground station speaking for someone else',
  'fixed-transmitter': "from a fixed transmitter of the airport's own system, which is not traffic",
  repeat: 'the receiver had already sent this reception',
  late: 'it reached the server after its transmission was solved',
  'wild-time': 'its time is far from that of the other receivers',
  'no-arrival-time': 'a free clock needs "at" in the recording',
  'clock-unknown': "the receiver's clock is not synchronised yet",
  overload: 'more transmissions at once than can be held',
  'unknown-receiver': 'the site no longer has its receiver',
  maintenance: 'its receiver is out for maintenance',
  'too-few-receivers': 'too few receivers heard it',
  'clocks-not-ready': 'enough heard it, but some are calibrating or excluded',
  'no-altitude': 'three receivers heard it, and its altitude is unknown',
  'poor-geometry': 'the receivers that heard it are badly placed for it',
  'no-solution': 'no position fits the arrival times',
  'poor-fit': 'the arrival times disagree, as with several reflections',
  ambiguous: 'two positions fit, and nothing tells them apart',
  'out-of-range': "it is beyond the site's rangeM",
  'out-of-order': 'its track had already moved on',
} satisfies Record<DropReason | NoFix, string>;
