import { addressHex } from '@airport-mlat/ingest';
import type { CprPosition } from '@airport-mlat/model';
import type { Hypotheses } from './hypotheses.ts';
import { Identity } from './identity.ts';
import type { Track } from './track.ts';

/** Everything heard from one address: as a rule one track, but two transponders may share it. */
export class Transponder {
  readonly address: number;
  readonly hex: string;
  readonly tracks: Track[] = [];
  /** Undefined where there are none. */
  tentative: Hypotheses | undefined;
  /** What was sent in transmissions that no confirmed track took. A new track starts from it. */
  unplaced = new Identity();
  heardS = 0;
  transmissions = 0;
  /** When its track was last checked against a fix of its own, and when it last gave the site a GNSS height. */
  checkedS = -Infinity;
  gnssHeightS = -Infinity;
  /** Its latest ADS-B position, where those may be used. */
  adsb: { position: CprPosition; timeS: number } | undefined;

  constructor(address: number) {
    this.address = address;
    this.hex = addressHex(address);
  }

  /** The track that any transmission of this address must be from, if there is no doubt. */
  get soleTrack(): Track | undefined {
    return this.tracks.length > 1 ? undefined : (this.tracks[0] ?? this.tentative?.all[0]?.track);
  }
}
