// The variable nodes of a factor graph with one node for each coordinate and scalar Gaussian messages. A node
// multiplies messages, 1/V = Σ 1/Vⱼ and m = V·Σ mⱼ/Vⱼ, leaving out the factor that it is answering.
import { distance, type Vector } from './vector.ts';

/** A precision (1/variance) of 0 carries no information. */
export interface Message {
  mean: number;
  precision: number;
}

/** What one measurement tells coordinate `axis`, given what the coordinates told it and the current estimate. */
export type Factor = (axis: number, told: readonly Message[], estimate: Vector) => Message;

/** Limit: ends an iteration that does not converge. */
const MOST_ROUNDS = 200;

function multiply(messages: readonly Message[], fallback: Message): Message {
  const precision = messages.reduce((total, message) => total + message.precision, 0);
  if (!(precision > 0)) return fallback;
  return {
    mean: messages.reduce((total, message) => total + message.mean * message.precision, 0) / precision,
    precision,
  };
}

/** Passes messages, one coordinate after another, until a round moves the estimate by less than `settledM`. */
export function passMessages(factors: readonly Factor[], start: Vector, settledM: number): number[] {
  const estimate = [...start];
  const told = factors.map(() => start.map((mean) => ({ mean, precision: Infinity })));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = [...estimate];
    for (let axis = 0; axis < estimate.length; axis++) {
      const heard = factors.map((factor, i) => factor(axis, told[i], estimate));
      estimate[axis] = multiply(heard, { mean: estimate[axis], precision: 0 }).mean;
      told.forEach((messages, i) => (messages[axis] = multiply(heard.toSpliced(i, 1), messages[axis])));
    }
    if (!(distance(before, estimate) > settledM)) break;
  }
  return estimate;
}
