// What each stage of the pipeline hands to the next, once for every step. `second` is set in the step in which a whole
// second's reports fall due.
import type { StateEstimate } from './estimate.ts';
import type { DeliveryStatus, SystemHealth } from './health.ts';
import type { Picture, PipelineOutput } from './output.ts';
import type { Step } from './step.ts';
import type { Transmission } from './transmission.ts';

export interface Grouped {
  readonly step: Step;
  readonly transmissions: readonly Transmission[];
  /** No transmission from before this time is still to come. */
  readonly settledS: number;
  readonly second?: { readonly time: number; readonly deliveries: readonly DeliveryStatus[] };
}

export interface Solved extends Pick<PipelineOutput, 'fixes' | 'lastReceptionAt'> {
  readonly step: Step;
  readonly second?: Pick<Picture, 'time' | 'calibration'> & {
    readonly health: SystemHealth;
    readonly estimates: readonly StateEstimate[];
  };
}

export interface Tracked extends Solved {
  readonly second?: NonNullable<Solved['second']> &
    Pick<Picture, 'reports' | 'evidence' | 'referenceReports' | 'messages'>;
}
