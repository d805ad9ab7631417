import type { Calibration, ReceiverCalibration, SurveyCorrection } from '@airport-mlat/model';
import { LocalFrame, roundTo, type GeoPoint, type Receiver, type Site } from '@airport-mlat/site';
import { formatTable } from '../table.ts';

/** Tuning: a place counts as learned once its error on some axis is below this share of what the site file gave. */
const LEARNED_SHARE = 0.9;

export interface ProposedPlace {
  readonly id: string;
  readonly correction?: SurveyCorrection;
  /** Absent where the receiver stays as it is, and `note` says why. */
  readonly place?: GeoPoint;
  readonly note?: string;
}

/** One for each receiver of the site, in its order. */
export function propose(site: Site, calibration: Calibration | undefined): ProposedPlace[] {
  const frame = new LocalFrame(site.origin);
  return site.receivers.map((receiver) => {
    const { id } = receiver;
    const stored = calibration?.receivers[id];
    const note = reasonToStay(receiver, stored);
    if (note !== undefined || !stored?.survey) return { id, note };
    const correction = stored.survey;
    const [x, y, z] = frame.toLocal(receiver);
    const { lat, lon, heightM } = frame.toGeo(x + correction.eastM, y + correction.northM, z + correction.upM);
    return { id, correction, place: { lat: roundTo(lat, 7), lon: roundTo(lon, 7), heightM: roundTo(heightM, 2) } };
  });
}

function reasonToStay({ lat, lon, heightM, surveyM }: Receiver, stored?: ReceiverCalibration): string | undefined {
  if (!surveyM) return 'it has no surveyM';
  if (stored && (stored.lat !== lat || stored.lon !== lon || stored.heightM !== heightM))
    return 'the site file has moved it since';
  if (!stored?.survey) return 'it ran with no surveyM, or one too small to improve on';
  const { eastSigmaM, northSigmaM } = stored.survey;
  return Math.min(eastSigmaM, northSigmaM) < LEARNED_SHARE * surveyM ? undefined : 'the traffic shows too little';
}

export function describeProposal(proposal: readonly ProposedPlace[]): string {
  const rows = proposal.map(({ id, correction, note }) => [
    id,
    ...(['east', 'north', 'up'] as const).flatMap((axis) =>
      correction ? [correction[`${axis}M`].toFixed(2), correction[`${axis}SigmaM`].toFixed(2)] : ['-', '-'],
    ),
    note === undefined ? '' : `Not moved: ${note}`,
  ]);
  return formatTable([['Receiver', 'East m', 'sigma', 'North m', 'sigma', 'Up m', 'sigma', ''], ...rows]);
}
