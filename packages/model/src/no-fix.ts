/** Why a transmission gave no fix. */
export type NoFix =
  | 'poor-geometry'
  | 'no-solution'
  | 'poor-fit'
  | 'too-few-receivers'
  | 'clocks-not-ready'
  | 'no-altitude'
  | 'ambiguous'
  | 'out-of-range'
  | 'out-of-order';
