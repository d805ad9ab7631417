import type { MapPicture } from '../../protocol.ts';
import { runwayStates } from '../runway-state.ts';
import type { Airfield } from './airfield.ts';
import { Crowding, type Box } from './crowding.ts';
import { paintNames, type Name } from './name.ts';
import { paintLayout } from './paint-layout.ts';
import { paintRestrictions } from './paint-restrictions.ts';
import { paintSensors, type HealthySensors } from './paint-sensors.ts';
import { prepareCanvas, type Pen } from './pen.ts';
import { placeNames, runwayNames } from './place-names.ts';

export interface BackdropContent {
  picture?: MapPicture;
  names: boolean;
  /** If omitted, no sensor is drawn, not even a faulty one. */
  sensors?: HealthySensors;
  /** Parts of the canvas that panels cover. */
  covered: readonly Box[];
}

/** All that seldom changes, kept as a bitmap: copying it costs a small part of drawing it. */
export class Backdrop {
  /** What the targets' labels should keep off. */
  landmarks: Box[] = [];
  readonly #airfield: Airfield;
  readonly #canvas = document.createElement('canvas');
  #names: Name[] = [];
  #drawn?: { pen: Pen; content: BackdropContent; summary: string };

  constructor(airfield: Airfield) {
    this.#airfield = airfield;
  }

  paint(pen: Pen, content: BackdropContent): void {
    const drawn = this.#drawn;
    const summary = drawn?.content === content ? drawn.summary : summarise(content);
    if (drawn?.pen.viewport !== pen.viewport || drawn.pen.palette !== pen.palette || drawn.summary !== summary) {
      this.#draw({ ...pen, context: prepareCanvas(this.#canvas, pen.viewport) }, content);
    }
    this.#drawn = { pen, content, summary };
    pen.context.drawImage(this.#canvas, 0, 0, pen.viewport.width, pen.viewport.height);
  }

  /** Leaves out each name that a target or a label touches, as half a name can be misread. */
  paintNames(pen: Pen, traffic: Crowding): void {
    const clear = this.#names.filter(({ box }) => traffic.overlap(box) === 0);
    paintNames(pen, clear);
  }

  #draw(pen: Pen, { picture, names, sensors, covered }: BackdropContent): void {
    const crowding = new Crowding(pen.viewport.width, pen.viewport.height);
    for (const box of covered) crowding.take(box);
    paintLayout(pen, this.#airfield, picture && runwayStates(picture));
    const fixed = runwayNames(pen, crowding, this.#airfield);
    if (picture) fixed.push(...paintRestrictions(pen, crowding, this.#airfield, picture));
    paintNames(pen, fixed);
    const { landmarks = [], names: sensorNames = [] } = sensors
      ? paintSensors(pen, crowding, this.#airfield, picture, sensors)
      : {};
    this.landmarks = [...fixed.map(({ box }) => box), ...landmarks];
    this.#names = [...sensorNames, ...(names ? placeNames(pen, crowding, this.#airfield) : [])];
  }
}

/** Differs whenever the drawing would. */
function summarise({ picture, ...layers }: BackdropContent): string {
  const states = picture && [...picture.receivers, ...picture.references].map(({ state }) => state);
  const restrictions = [picture?.closedTaxiways, picture?.workAreas, picture?.inhibitions];
  return JSON.stringify([layers, states, restrictions, picture && [...runwayStates(picture)]]);
}
