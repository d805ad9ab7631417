import type { LatLon } from '../geodesy.ts';
import type { Receiver } from '../site-file/site.ts';

export const HEIGHT_DATUMS = ['ellipsoid', 'sea-level', 'ground'] as const;
export type HeightDatum = (typeof HEIGHT_DATUMS)[number];

export interface Height {
  heightM: number;
  datum: HeightDatum;
}

/** A receiver or a reference transponder, as a survey lists it. */
export interface ListedStation
  extends LatLon, Height, Partial<Pick<Receiver, 'clock' | 'sigmaNs' | 'surveyM' | 'source' | 'timing'>> {
  /** A receiver's id or a transponder's address. */
  id: string;
}

export type ListKind = 'receivers' | 'references';

export interface SurveyOptions {
  /** What the heights are measured from. */
  heights?: HeightDatum;
  /** The coordinates' reference system, if not WGS-84 degrees. */
  crs?: string;
  /** The airport's ground near these places, above a datum, where it is known. */
  groundM?: (places: LatLon[], datum: HeightDatum) => number | undefined;
}

/** Tuning: an antenna whose height is not given: on a roof or a short mast. */
export const USUAL_MAST_M = 10;
