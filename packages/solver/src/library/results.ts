import { Refused } from '../refusal.ts';
import type { Failure, Reason, Result } from './api.d.ts';

const MESSAGES: Record<Reason, string> = {
  'bad-argument': 'An argument is not valid.',
  'too-few-stations': 'This method needs more stations.',
  'poor-geometry': 'The stations are placed so that they do not determine this position.',
  'no-solution': 'No position was found that gives these measurements.',
  'poor-fit': 'The measurements disagree by far more than their stated noise.',
  ambiguous: 'Several positions fit. Give a start near the right one, a height, or another station.',
};

export function failure(reason: Reason, message = ''): Failure {
  return { ok: false, reason, message: message || MESSAGES[reason] };
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refused) return failure(error.reason, error.message);
  throw error;
}

/** The outcome of `work` as a Result. It never returns a number that is not finite. */
export function attempt<T extends object>(work: () => T): Result<T> {
  try {
    const value = work();
    return Object.values(value).flat(2).every(Number.isFinite) ? { ok: true, ...value } : failure('no-solution');
  } catch (error) {
    return toFailure(error);
  }
}
