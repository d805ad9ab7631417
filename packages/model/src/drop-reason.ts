/** Why a reception joined no transmission. */
export type DropReason =
  | 'bad-crc'
  | 'bad-length'
  | 'unsupported-format'
  | 'unconfirmed-address'
  | 'relayed'
  | 'fixed-transmitter'
  | 'repeat'
  | 'late'
  | 'wild-time'
  | 'no-arrival-time'
  | 'clock-unknown'
  | 'overload'
  | 'unknown-receiver'
  | 'maintenance';

export type CountDrop = (reason: DropReason, receptions?: number) => void;
