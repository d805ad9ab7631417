/** What has been learned of one GPS receiver. */
export interface ReceiverCalibration {
  /** Where it stood. The figures are dropped if the site file has since moved it. */
  readonly lat: number;
  readonly lon: number;
  readonly heightM: number;
  readonly offsetNs: number;
  readonly offsetSigmaNs: number;
  readonly noiseNs: number;
}

export interface Calibration {
  /** When it was taken, Unix seconds. */
  readonly time: number;
  /** By receiver id. */
  readonly receivers: Readonly<Record<string, ReceiverCalibration>>;
}
