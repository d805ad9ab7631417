import { distanceM, emptyLayout, median, type Point, type Site } from '@airport-mlat/site';
import { pavementBox } from '../page/index.ts';
import { shareOf } from './coverage.ts';
import { areInLine, LEAST_RECEIVERS, meets, Predictor, type Antenna, type Spot } from './predictor.ts';
import { REQUIRED_M, surfaceCells } from './surface.ts';
import { percent } from './tables.ts';

export interface GeometryFinding {
  text: string;
  /** Too poor to solve, not merely short of the standard. */
  serious: boolean;
}

/** Tuning: coarse, as only shares are wanted. */
const CELL_M = 40;
/**
 * Tuning: good geometry turns 1 m of ranging noise into 2 or 3 m of error at 95%. Beyond this a fix is almost useless.
 */
const MOST_DILUTION = 30;
/** Tuning: a network is wide-area if half of its receivers are this far from its middle. */
const WIDE_AREA_M = 15_000;
/** Tuning: the height at which a wide-area network is judged. */
const CRUISE_M = 6_000;
/** Tuning: poor geometry over this share of the area is a problem. */
const SERIOUS_SHARE = 0.5;
/** Tuning: over this share it is a warning. */
const NOTABLE_SHARE = 0.05;

/** With no layout and no receivers together on an airfield, a site is taken to watch the air between its receivers. */
function servedArea(site: Site, predictor: Predictor, antennas: Antenna[]): { name: string; spots: Spot[] } {
  const points = antennas.map(({ position }): Point => [position[0], position[1]]);
  const middle: Point = [0, 1].map(
    (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length,
  ) as Point;
  if (pavementBox(site.layout) || median(points.map((point) => distanceM(point, middle))) < WIDE_AREA_M) {
    return { name: 'the airfield', spots: surfaceCells(site.layout, predictor, CELL_M, REQUIRED_M.manoeuvring) };
  }
  const towards = (point: Point, share: number): Point => [
    middle[0] + share * (point[0] - middle[0]),
    middle[1] + share * (point[1] - middle[1]),
  ];
  const spots = points.flatMap((point) =>
    [0.2, 0.4, 0.6].map((share) => predictor.spotAt(towards(point, share), CRUISE_M)),
  );
  return { name: 'the air between the receivers', spots };
}

/** What this many receivers can give at best. */
export function capabilityOf({ receivers: { length }, adsbTracks }: Site): string {
  if (length >= LEAST_RECEIVERS)
    return `positions of all Mode S targets by multilateration${adsbTracks ? ', and from ADS-B' : ''}`;
  if (!adsbTracks) return 'no positions';
  const checked =
    length === 1 ? 'unverified: a second receiver verifies them' : 'verified where both receivers hear them';
  return `ADS-B positions only, ${checked}. Multilateration needs ${LEAST_RECEIVERS}`;
}

/** Whether the receivers' places allow a fix, even if every one of them heard everything. */
export function checkGeometry(site: Site): GeometryFinding[] {
  const count = site.receivers.length;
  if (count < LEAST_RECEIVERS) {
    if (site.adsbTracks) return [];
    const text = `adsbTracks is false, and multilateration needs ${LEAST_RECEIVERS} receivers, so nothing can be shown. Remove that key, or add receivers`;
    return [{ text, serious: true }];
  }
  const predictor = new Predictor({ ...site, layout: emptyLayout() });
  const antennas = site.receivers.map((receiver) => predictor.antennaOf(receiver));
  const noiseM = antennas.reduce((sum, { sigmaM }) => sum + sigmaM, 0) / count;
  const { name, spots } = servedArea(site, predictor, antennas);
  const predictions = spots.map((spot) => predictor.predict(spot, antennas));
  const poorShare = shareOf(predictions, (prediction) => !meets(prediction, MOST_DILUTION * noiseM));
  const findings: GeometryFinding[] = [];
  if (poorShare > NOTABLE_SHARE) {
    const cause = areInLine(antennas)
      ? 'The receivers stand nearly in one line, so each place has a mirror image'
      : 'The receivers are too few, too close together, or all to one side';
    const text = `the geometry is too poor to solve on ${percent(poorShare)} of ${name}. ${cause}. Spread them around it: mlat plan --add proposes places`;
    findings.push({ text, serious: poorShare > SERIOUS_SHARE });
  }
  if (count === LEAST_RECEIVERS) {
    const text =
      'with 3 receivers the geometry has nothing to spare: a reflection or a bad clock cannot be noticed, and one failure ends all fixes. Add more';
    findings.push({ text, serious: false });
  }
  return findings;
}
