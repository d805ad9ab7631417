/** A position in Compact Position Reporting: 17 bits each of latitude and longitude within a zone. */
export interface CprPosition {
  surface: boolean;
  odd: boolean;
  latBits: number;
  lonBits: number;
  /** The radius within which the sender vouches for it, from the type code; Infinity where it does not. */
  containmentM: number;
}

/** A Mode S frame's content. A field is undefined where the frame does not give it. */
export interface Message {
  downlinkFormat: number;
  /** 24 bits. */
  address: number;
  /**
   * - `checked`: the parity proves the whole frame (DF17, DF18, a DF11 squitter).
   * - `interrogator`: a DF11 reply, with an interrogator's code in the low 7 bits of its parity.
   * - `overlaid`: the address was recovered from the parity, so any corruption yields a wrong address.
   */
  parity: 'checked' | 'interrogator' | 'overlaid';
  /** DF18 TIS-B or ADS-R: a ground station speaking for someone else, so not sent from where the address is. */
  relayed: boolean;
  onGround: boolean | undefined;
  /** Pressure altitude, against 1013.25 hPa. */
  altitudeFt: number | undefined;
  /** 25, or 100 for Gillham code. */
  altitudeStepFt: number | undefined;
  /** Four octal digits. */
  squawk: string | undefined;
  callsign: string | undefined;
  /** ADS-B emitter category, such as A3, or C2 for a service vehicle. */
  category: string | undefined;
  position: CprPosition | undefined;
}

export type DecodeRefusal = 'bad-crc' | 'bad-length' | 'unsupported-format';
