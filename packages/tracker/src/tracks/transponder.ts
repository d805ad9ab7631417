import { addressHex } from '@airport-mlat/ingest';
import { Identity } from './identity.ts';
import type { TentativeTrack } from './tentative-track.ts';
import type { Track } from './track.ts';

/** Everything heard from one address: as a rule one track, but two transponders may share it. */
export class Transponder {
  readonly address: number;
  readonly hex: string;
  readonly tracks: Track[] = [];
  tentative: TentativeTrack | undefined;
  /** What was sent in transmissions that updated no track. A new track takes it over. */
  unplaced = new Identity();
  heardS = 0;
  transmissions = 0;
  /** When a doubtful fit was last checked against a fix of its own. */
  checkedS = -Infinity;

  constructor(address: number) {
    this.address = address;
    this.hex = addressHex(address);
  }

  /** The track that any transmission of this address must be from, if there is no doubt. */
  get soleTrack(): Track | undefined {
    return this.tracks.length > 1 ? undefined : (this.tracks[0] ?? this.tentative?.track);
  }
}
