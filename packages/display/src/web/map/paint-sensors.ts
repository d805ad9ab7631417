import type { Point } from '@airport-mlat/site';
import type { MapPicture } from '../../protocol.ts';
import type { Airfield } from './airfield.ts';
import { boxAround, type Box, type Crowding } from './crowding.ts';
import { paintNames, placeName, type Name } from './name.ts';
import { SANS } from './palette.ts';
import { addLine, setStroke, strokeCircle, strokeCross, strokeLine, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

/** Tuning: on an airport, healthy receivers are named only in a close view, and hidden in a distant one. */
const NAMED_M_PER_PX = 2;
const SHOWN_M_PER_PX = 25;

type SensorKind = 'receiver' | 'reference';

/** How healthy sensors are drawn. */
export type HealthySensors = 'hidden' | 'by-scale' | 'named';

interface Sensor {
  kind: SensorKind;
  name: string;
  at: Pixel;
  /** What is wrong with it, in a word. */
  trouble?: string;
}

export function isTrouble(state: string): boolean {
  return state === 'silent' || state === 'faulty' || state === 'displaced';
}

function paintSensorSymbol({ context, palette }: Pen, { kind, at, trouble }: Sensor): void {
  const [x, y] = at;
  const size = trouble ? 7 : 4.5;
  setStroke(context, trouble ? palette.caution : palette.sensor, trouble ? 1.5 : 1.2);
  if (kind === 'reference') {
    strokeCircle(context, at, size - 1);
    if (!trouble) strokeLine(context, [x - size - 2, y], [x + size + 2, y]);
    if (!trouble) strokeLine(context, [x, y - size - 2], [x, y + size + 2]);
  } else {
    context.beginPath();
    addLine(context, [
      [x, y - 1.15 * size],
      [x + size, y + 0.65 * size],
      [x - size, y + 0.65 * size],
    ]);
    context.closePath();
    context.stroke();
  }
  if (trouble) strokeCross(context, at, size + 1);
}

/**
 * Receivers and reference transponders. One in trouble is always shown and named, and is a landmark. The names of the
 * others are given back, to be written where no target is.
 */
export function paintSensors(
  pen: Pen,
  crowding: Crowding,
  airfield: Airfield,
  status: Pick<MapPicture, 'receivers' | 'references'> | undefined,
  sound: HealthySensors,
): { landmarks: Box[]; names: Name[] } {
  const { viewport, palette } = pen;
  const sensor = (kind: SensorKind, name: string, place: Point, state = 'ok'): Sensor => ({
    kind,
    name,
    at: viewport.toScreen(place),
    trouble: isTrouble(state) || state === 'maintenance' ? state : undefined,
  });
  const sensors = [
    ...Array.from(airfield.receivers, ([id, place]) =>
      sensor('receiver', id, place, status?.receivers.find((receiver) => receiver.id === id)?.state),
    ),
    ...Array.from(airfield.references, ([address, place]) =>
      sensor('reference', address, place, status?.references.find((other) => other.address === address)?.state),
    ),
  ];
  const isWithin = (metresPerPx: number): boolean =>
    sound === 'named' || !airfield.hasLayout || viewport.metresPerPx <= metresPerPx;

  const landmarks = sensors.flatMap((troubled) => (troubled.trouble ? paintTrouble(pen, crowding, troubled) : []));
  const shown = sound !== 'hidden' && isWithin(SHOWN_M_PER_PX) ? sensors.filter(({ trouble }) => !trouble) : [];
  for (const well of shown) {
    paintSensorSymbol(pen, well);
    crowding.take(boxAround(well.at, 12, 12));
  }
  const style = { font: `400 ${airfield.hasLayout ? 10 : 11}px ${SANS}`, colour: palette.name, roomPx: 0 };
  const names = shown
    .filter(({ at }) => viewport.shows(at) && isWithin(NAMED_M_PER_PX))
    .flatMap(({ name, at: [x, y] }) => placeName(pen, crowding, name, [x, y + 14], style) ?? []);
  return { landmarks, names };
}

/** One that lies outside the view is left to the list of alarms. */
function paintTrouble(pen: Pen, crowding: Crowding, sensor: Sensor): Box[] {
  const { caution, ground } = pen.palette;
  const [x, y] = sensor.at;
  const symbol = boxAround(sensor.at, 18, 18);
  paintSensorSymbol(pen, sensor);
  crowding.take(symbol);
  const style = { font: `600 11px ${SANS}`, colour: caution, plate: ground, edge: caution, roomPx: 0 };
  const text = `${sensor.name} ${sensor.trouble}`;
  const asidePx = 20 + 3.3 * text.length;
  const name =
    placeName(pen, crowding, text, [x, y + 21], style) ??
    placeName(pen, crowding, text, [x, y - 21], style) ??
    placeName(pen, crowding, text, [x + asidePx, y], style) ??
    placeName(pen, crowding, text, [x - asidePx, y], style);
  if (name) paintNames(pen, [name]);
  return name ? [symbol, name.box] : [symbol];
}
