import { InputError } from '@airport-mlat/site';
import type { ExpectedEvent } from '../expected.ts';
import { breakReceiver, breakReference } from './break-equipment.ts';
import { breakSite } from './break-site.ts';
import { breakTarget } from './break-target.ts';
import type { Due, Effect, Fault, Scene } from './fault.ts';

/** Starts and ends faults on time. */
export class FaultSchedule {
  readonly #start: number;
  #waiting: { fault: Fault; begin(nowS: number): Effect | undefined }[];
  #active: (Effect & { untilS: number })[] = [];

  constructor(faults: readonly Fault[], scene: Scene, start: number) {
    this.#waiting = faults.map((fault) => ({ fault, begin: starterOf(fault, scene) }));
    this.#start = start;
  }

  /** Those that have not begun: their time has not come, or no target has suited them. */
  get waiting(): Fault[] {
    return this.#waiting.map(({ fault }) => fault);
  }

  /** Gives the events that the faults which have just begun should cause. */
  advance(nowS: number): ExpectedEvent[] {
    for (const { untilS, undo } of this.#active) if (untilS <= nowS) undo?.();
    this.#active = this.#active.filter(({ untilS }) => untilS > nowS);
    const due: Due[] = [];
    this.#waiting = this.#waiting.filter(({ fault, begin }) => {
      const effect = fault.atS <= nowS && nowS < (fault.untilS ?? Infinity) ? begin(nowS) : undefined;
      if (!effect) return true;
      this.#active.push({ ...effect, untilS: fault.untilS ?? Infinity });
      due.push(...effect.due);
      return false;
    });
    const from = this.#start + nowS;
    return due.map(({ withinS, ...event }) =>
      withinS === undefined ? { ...event, optional: true } : { ...event, from, by: Math.ceil(from + withinS) },
    );
  }
}

/** Refuses at once a fault that names what the site lacks. */
function starterOf(fault: Fault, scene: Scene): (nowS: number) => Effect | undefined {
  if ('receiver' in fault) {
    const station = scene.stations.find(({ id }) => id === fault.receiver);
    const ids = scene.stations.map(({ id }) => id).join(', ');
    if (!station)
      throw new InputError(`A fault names the receiver ${fault.receiver}, which the site lacks. It has ${ids}.`);
    return (nowS) => breakReceiver(fault, station, nowS);
  }
  if ('reference' in fault) {
    const beacon = scene.beacons.find(({ address }) => address === fault.reference);
    if (!beacon) throw new InputError(`A fault names the reference ${fault.reference}, which the site lacks.`);
    return () => breakReference(fault, beacon);
  }
  switch (fault.type) {
    case 'jamming':
    case 'spoofing':
    case 'garbled-replies':
    case 'fixed-transmitters':
      return (nowS) => breakSite(fault, scene, nowS);
    default:
      return (nowS) => breakTarget(fault, scene.transponders, nowS);
  }
}
