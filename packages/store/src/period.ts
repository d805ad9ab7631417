/** Unix seconds, both ends included. */
export interface Period {
  from: number;
  to: number;
}
