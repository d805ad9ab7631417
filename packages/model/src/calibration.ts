/** From where the site file has a receiver to where its times of arrival put it, with the error of that, 1 sigma. */
export interface SurveyCorrection {
  readonly eastM: number;
  readonly northM: number;
  readonly upM: number;
  readonly eastSigmaM: number;
  readonly northSigmaM: number;
  readonly upSigmaM: number;
}

/** What has been learned of one receiver. */
export interface ReceiverCalibration {
  /** Where it stood. The figures are dropped if the site file has since moved it. */
  readonly lat: number;
  readonly lon: number;
  readonly heightM: number;
  /** Only of a sound GPS clock. A free clock's origin may not survive a restart. */
  readonly offsetNs?: number;
  readonly offsetSigmaNs?: number;
  readonly noiseNs: number;
  /** How late it stamps a reception at -36, -30 … 0 dBFS, against one at -12. */
  readonly levelBiasesNs?: readonly number[];
  readonly survey?: SurveyCorrection;
}

export interface Calibration {
  /** When it was taken, Unix seconds. */
  readonly time: number;
  /** By receiver id. */
  readonly receivers: Readonly<Record<string, ReceiverCalibration>>;
}
