import type { Point } from '@airport-mlat/site';
import { Beacon, systemSignal } from '../radio/beacon.ts';
import type { Effect, Scene, SiteFault } from './fault.ts';

/** Tuning: the sizes of faults that give none. */
const USUAL = { spoofedAt: [4000, 3000] as Point, garbledShare: 0.02 };
/** Tuning: how soon some target's spoofed position must raise its event. */
const SPOOFING_DEADLINE_S = 60;
/** Tuning: one real airport has four fixed transmitters. They are put on masts, this far out on each axis at most. */
const FIXED = { addresses: ['f2fff1', 'f2fff2', 'f2fff3', 'f2fff4'], reachM: 1200, mastM: 25 };

function addFixedTransmitters({ beacons, world, random }: Scene, nowS: number): Effect {
  const added = FIXED.addresses.map((address) => {
    const [eastM, northM] = [random.between(-FIXED.reachM, FIXED.reachM), random.between(-FIXED.reachM, FIXED.reachM)];
    const place = { address, ...world.terrain.toGeo(eastM, northM, FIXED.mastM) };
    return new Beacon(place, systemSignal(address), world, random.fork(), nowS);
  });
  beacons.push(...added);
  return { due: [], undo: () => added.forEach((beacon) => (beacon.silent = true)) };
}

export function breakSite(fault: SiteFault, scene: Scene, nowS: number): Effect {
  const { interference } = scene.world;
  switch (fault.type) {
    case 'jamming':
      interference.jammed = true;
      return { due: [], undo: () => (interference.jammed = false) };
    case 'spoofing':
      interference.spoofedAt = fault.offsetM ?? USUAL.spoofedAt;
      return {
        due: [{ type: 'adsb-mismatch', addresses: [], withinS: SPOOFING_DEADLINE_S }],
        undo: () => (interference.spoofedAt = undefined),
      };
    case 'garbled-replies':
      interference.garbling = {
        share: fault.share ?? USUAL.garbledShare,
        receivers: scene.stations.length,
        addresses: () => scene.transponders.map(({ avionics }) => avionics.address),
      };
      return { due: [], undo: () => (interference.garbling = undefined) };
    case 'fixed-transmitters':
      return addFixedTransmitters(scene, nowS);
  }
}
