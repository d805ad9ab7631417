import { METRES_PER_NS, type Receiver } from '@airport-mlat/site';

/** Physics: the mean of a transponder's pulses lies this far from its first edge, 1 sigma between transponders. */
const OFFSET_SIGMA_M = 19 * METRES_PER_NS;
/** Tuning: it differs a little from frame to frame too, with the bits. */
const LEAST_SIGMA_M = 3 * METRES_PER_NS;
/** Limit: the sender that was first learned is then forgotten. */
const MAX_SENDERS = 5000;

export interface PulseOffset {
  readonly valueM: number;
  readonly varianceM2: number;
}

const UNKNOWN: PulseOffset = { valueM: 0, varianceM2: OFFSET_SIGMA_M ** 2 };
const NONE: PulseOffset = { valueM: 0, varianceM2: 0 };

/**
 * At a site that mixes `timing: pulses` with `edge`, each transponder has its own offset between the two kinds. Only
 * differences matter, so it is charged to the receivers of the rarer kind.
 */
export class PulseOffsets {
  /** By receiver. */
  readonly applies: readonly boolean[];
  readonly #isMixed: boolean;
  readonly #bySender = new Map<number, PulseOffset>();

  constructor(receivers: readonly Receiver[]) {
    const arePulsesRarer = receivers.filter(({ timing }) => timing === 'pulses').length <= receivers.length / 2;
    this.applies = receivers.map(({ timing }) => (timing === 'pulses') === arePulsesRarer);
    this.#isMixed = this.applies.includes(true);
  }

  of(sender: number): PulseOffset {
    return this.#isMixed ? (this.#bySender.get(sender) ?? UNKNOWN) : NONE;
  }

  /** A Kalman update in information form, with h marking the receptions that it applies to:  hᵀW y  and  hᵀW h. */
  update(sender: number, weightedResidual: number, weight: number): void {
    const { valueM, varianceM2 } = this.of(sender);
    if (this.#bySender.size >= MAX_SENDERS && !this.#bySender.has(sender))
      this.#bySender.delete(this.#bySender.keys().next().value as number);
    this.#bySender.set(sender, {
      valueM: valueM + varianceM2 * weightedResidual,
      varianceM2: Math.max(varianceM2 * (1 - varianceM2 * weight), LEAST_SIGMA_M ** 2),
    });
  }
}
