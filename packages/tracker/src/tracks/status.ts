import type { AltitudeMismatch, ReferenceSighting, SharedAddress } from '@airport-mlat/model';
import { hypot, type LocalFrame, type Reference } from '@airport-mlat/site';
import type { TrackTable } from './track-table.ts';

/** An address gets a second track only on proof of two transponders. */
export function sharedAddresses(table: TrackTable): SharedAddress[] {
  return [...table.tracks.values()].flatMap((track) => {
    const sharing = table.find(track.address)?.tracks ?? [];
    if (sharing.length < 2 || sharing[0] !== track) return [];
    return {
      address: track.hex,
      transponders: sharing.length,
      tracks: sharing.map(({ number }) => number as number).filter((number) => number > 0),
      apartM: track.apartM(sharing[1]),
    };
  });
}

export function altitudeMismatches(table: TrackTable): AltitudeMismatch[] {
  return [...table.tracks.values()].flatMap(({ number = 0, hex, identity, vertical: { mismatchM } }) => {
    const { callsign, altitudeFt } = identity;
    if (number < 0 || mismatchM === undefined || altitudeFt === undefined) return [];
    return { track: number, address: hex, callsign, altitudeFt, aboveM: mismatchM };
  });
}

export function referenceSightings(
  table: TrackTable,
  references: readonly Reference[],
  frame: LocalFrame,
): ReferenceSighting[] {
  return references.map((reference) => {
    const transponder = table.find(parseInt(reference.address, 16));
    const [x, y] = frame.toLocal(reference);
    const located = transponder?.tracks
      .map((track) => ({ offM: hypot(track.motion.x - x, track.motion.y - y), errorM: track.errorM() }))
      .sort((a, b) => a.offM - b.offM)
      .at(0);
    return { address: reference.address, heardS: transponder?.heardS, located };
  });
}
