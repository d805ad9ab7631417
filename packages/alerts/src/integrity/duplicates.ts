import type { Condition } from '@airport-mlat/model';
import type { Roster } from '@airport-mlat/tracker';

/** The addresses that have more than one track. The tracker makes a second only on proof of two transponders. */
export function duplicateAddresses(roster: Roster): Condition[] {
  const conditions: Condition[] = [];
  for (const track of roster.tracks.values()) {
    const sharing = roster.find(track.address)?.tracks ?? [];
    if (sharing.length < 2 || sharing[0] !== track) continue;
    const distanceM = Number(track.apartM(sharing[1]).toPrecision(2));
    conditions.push({
      key: `duplicate-address ${track.hex}`,
      type: 'duplicate-address',
      level: 'alarm',
      text: `${sharing.length} transponders share the address ${track.hex}, about ${distanceM} m apart`,
      addresses: [track.hex],
      tracks: sharing.map(({ number }) => number as number).filter((number) => number > 0),
    });
  }
  return conditions;
}
