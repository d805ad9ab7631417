import type { Refusal } from './arrivals.ts';

/** Thrown from deep inside an estimator, and turned into a result before it leaves the package. */
export class Refused extends Error {
  readonly reason: Refusal | 'bad-argument';

  constructor(reason: Refusal | 'bad-argument', message = '') {
    super(message);
    this.reason = reason;
  }
}

/** The result of `work`, or undefined if it throws Refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}
