/**
 * An event that a correct system raises, between two Unix times. An optional one may be raised at any time, or never.
 */
export interface ExpectedEvent {
  type: string;
  receiver?: string;
  addresses?: string[];
  from?: number;
  by?: number;
  optional?: true;
}
