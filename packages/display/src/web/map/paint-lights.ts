import type { RunwayStatus } from '@airport-mlat/model';
import { distanceM, turnDeg, type Point, type Runway } from '@airport-mlat/site';
import type { Traffic } from '../traffic.ts';
import { bearingOf, beyondEnd, lengthM } from './airfield.ts';
import { between, setStroke, strokeLine, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

/** Standard (FAA runway status lights): take-off hold lights are a double row of about 450 m. */
const HOLD_LIGHTS_M = 450;
/** Tuning: they begin this far ahead of the aircraft, clear of its symbol. */
const AHEAD_M = 60;
/** Tuning: an aircraft that points within this of a runway's direction is the one that they hold. */
const LINED_UP_DEG = 45;
/** Tuning: from further out the lights would merge into a blot. */
const LIGHTS_M_PER_PX = 25;

const LAMP_PX = 3.5;
const PITCH_PX = 5.5;
const SHORTEST_BAR_PX = 3 * PITCH_PX + 1;

/** Runway status lights. Like real ones they are red or dark: dark is no clearance. */
export function paintLights(pen: Pen, traffic: Traffic, statuses: readonly RunwayStatus[]): void {
  const { viewport } = pen;
  if (viewport.metresPerPx > LIGHTS_M_PER_PX) return;
  const { runways, holdingPositions } = traffic.airfield.site.layout;
  for (const status of statuses) {
    for (const index of status.entranceLights?.holdingPositions ?? []) {
      // A stored picture may be of another layout.
      const line = holdingPositions.at(index)?.line;
      if (!line) continue;
      const [from, to] = line.map((point) => viewport.toScreen(point));
      const beyond = Math.max(0, (SHORTEST_BAR_PX / distanceM(from, to) - 1) / 2);
      paintLamps(pen, between(from, to, -beyond), between(from, to, 1 + beyond));
    }
    const runway = runways.find(({ name }) => name === status.name);
    runway?.ends.forEach(({ designator }, end) => {
      if (status.takeOffHoldLights?.ends.includes(designator)) {
        paintHoldLights(pen, runway, end, heldAtM(traffic, status, runway, end) + AHEAD_M);
      }
    });
  }
}

/** How far from this end the rearmost aircraft that faces away from it stands, as it may use an intersection. */
function heldAtM({ targets }: Traffic, { occupants }: RunwayStatus, runway: Runway, end: number): number {
  const start: Point = runway.ends[end].point;
  const directionDeg = bearingOf(start, runway.ends[1 - end].point);
  const distancesM = occupants.flatMap((track) => {
    const { report, noseDeg = NaN, shown = start } = targets.get(track) ?? {};
    const isLinedUp = report?.kind !== 'vehicle' && Math.abs(turnDeg(noseDeg, directionDeg)) < LINED_UP_DEG;
    return isLinedUp ? distanceM(start, shown) : [];
  });
  return distancesM.length > 0 ? Math.min(...distancesM) : 0;
}

function paintHoldLights(pen: Pen, runway: Runway, end: number, fromM: number): void {
  const [from, to] = [fromM, Math.min(fromM + HOLD_LIGHTS_M, lengthM(runway))].map((alongM) =>
    pen.viewport.toScreen(beyondEnd(runway, end, -alongM)),
  );
  const share = LAMP_PX / Math.max(1, distanceM(from, to));
  const [acrossX, acrossY] = [(from[1] - to[1]) * share, (to[0] - from[0]) * share];
  for (const side of [-1, 1]) {
    const aside = ([x, y]: Pixel): Pixel => [x + side * acrossX, y + side * acrossY];
    paintLamps(pen, aside(from), aside(to));
  }
}

/** On a dark strip, so that they show on a runway that is itself red. */
function paintLamps({ context, palette }: Pen, from: Pixel, to: Pixel): void {
  context.save();
  context.lineCap = 'round';
  setStroke(context, palette.ground, LAMP_PX + 2);
  strokeLine(context, from, to);
  setStroke(context, palette.light, LAMP_PX, [0, PITCH_PX]);
  strokeLine(context, from, to);
  context.restore();
}
