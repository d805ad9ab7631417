// Generalised cross-correlation, as surveyed by Mizusawa (1996), "Performance of hyperbolic position location
// techniques for code division multiple access". With the spectra G averaged over segments, and G₂₁ = X₂·conj(X₁):
//
//   delay = argmax |IFFT(Ψ·G₂₁)|
//
// The magnitude is taken because two receivers' carriers have no common phase.
import FFT from 'fft.js';
import { Refused } from '../refusal.ts';
import type { CorrelationInput, Result, Signal, Weighting } from './api.d.ts';
import { badArgument, requireObject, requireOneOf, requirePositive } from './arguments.ts';
import { attempt } from './results.ts';

/** Tuning: allows delays of up to 256 samples. */
const DEFAULT_SEGMENT_LENGTH = 1024;
/** Limit: the fewest samples in a segment. */
const SHORTEST_SEGMENT = 16;
/**
 * Tuning: coherence is 1 without noise, and always in a single segment. This keeps the weights that divide by 1 − γ²
 * finite.
 */
const LEAST_NOISE_SHARE = 1e-3;
/** Tuning: each step narrows the peak's bracket by a third, which ends below a millionth of a sample. */
const NARROWING_STEPS = 40;

/** Ψ, from each signal's power and the magnitude of their cross-spectrum. */
const WEIGHTS: Record<Weighting, (first: number, second: number, shared: number) => number> = {
  plain: () => 1,
  roth: (first) => 1 / first,
  scot: (first, second) => 1 / Math.sqrt(first * second),
  phat: (_first, _second, shared) => 1 / shared,
  // Signal over the product of the noises. The receivers' gains are unknown, so both are given the same ratio.
  eckart: (first, second, shared) => {
    const whole = Math.sqrt(first * second);
    return shared / Math.max(whole - shared, LEAST_NOISE_SHARE * whole) ** 2;
  },
  'hannan-thomson': (first, second, shared) => {
    const coherence = (shared * shared) / (first * second);
    return coherence / (shared * Math.max(1 - coherence, LEAST_NOISE_SHARE));
  },
};

export function crossCorrelate(input: CorrelationInput): Result<{ delayS: number }> {
  return attempt(() => {
    requireObject('The argument', input);
    const { first, second, sampleRateHz, weighting = 'plain', segmentLength = DEFAULT_SEGMENT_LENGTH } = input;
    requirePositive('sampleRateHz', sampleRateHz);
    requireOneOf('weighting', weighting, Object.keys(WEIGHTS));
    const samples = Math.min(lengthOf('first', first), lengthOf('second', second));
    requirePositive('segmentLength', segmentLength);
    if (!Number.isInteger(Math.log2(segmentLength)) || segmentLength < SHORTEST_SEGMENT || segmentLength > samples) {
      throw badArgument(
        'segmentLength',
        `a power of two from ${SHORTEST_SEGMENT} up to the signals' length, ${samples}`,
      );
    }
    const fft = new FFT(segmentLength);
    return { delayS: peakOf(fft, weightedSpectrum(fft, first, second, samples, weighting)) / sampleRateHz };
  });
}

function lengthOf(name: string, signal: Signal): number {
  const parts = [signal?.real, signal?.imaginary ?? signal?.real];
  const isSound = (part?: ArrayLike<number>): boolean =>
    (Array.isArray(part) || ArrayBuffer.isView(part)) &&
    part.length === signal.real.length &&
    Array.prototype.every.call(part, Number.isFinite);
  if (!parts.every(isSound)) throw badArgument(name, '{ real, imaginary? }, arrays of finite numbers of one length');
  return signal.real.length;
}

/** Of one segment, without its mean and under a Hann window. Real and imaginary parts alternate. */
function spectrumOf(fft: FFT, { real, imaginary }: Signal, from: number): Float64Array {
  const { size } = fft;
  const segment = new Float64Array(2 * size);
  [real, imaginary].forEach((part, offset) => {
    if (!part) return;
    let mean = 0;
    for (let i = 0; i < size; i++) mean += part[from + i] / size;
    for (let i = 0; i < size; i++)
      segment[2 * i + offset] = (part[from + i] - mean) * Math.sin((Math.PI * i) / size) ** 2;
  });
  const spectrum = new Float64Array(2 * size);
  fft.transform(spectrum, segment);
  return spectrum;
}

function weightedSpectrum(
  fft: FFT,
  first: Signal,
  second: Signal,
  samples: number,
  weighting: Weighting,
): Float64Array {
  const { size } = fft;
  const cross = new Float64Array(2 * size);
  const powers = new Float64Array(2 * size);
  for (let from = 0; from + size <= samples; from += size / 2) {
    const a = spectrumOf(fft, first, from);
    const b = spectrumOf(fft, second, from);
    for (let k = 0; k < 2 * size; k += 2) {
      cross[k] += b[k] * a[k] + b[k + 1] * a[k + 1];
      cross[k + 1] += b[k + 1] * a[k] - b[k] * a[k + 1];
      powers[k] += a[k] * a[k] + a[k + 1] * a[k + 1];
      powers[k + 1] += b[k] * b[k] + b[k + 1] * b[k + 1];
    }
  }
  if (cross.every((value) => value === 0)) throw new Refused('no-solution', 'A signal is silent.');
  for (let k = 0; k < 2 * size; k += 2) {
    const shared = Math.hypot(cross[k], cross[k + 1]);
    const weight = shared > 0 ? WEIGHTS[weighting](powers[k], powers[k + 1], shared) : 0;
    cross[k] *= weight;
    cross[k + 1] *= weight;
  }
  return cross;
}

/** In samples: the best whole lag, then the top of the band-limited curve beside it. */
function peakOf(fft: FFT, spectrum: Float64Array): number {
  const { size } = fft;
  const correlation = new Float64Array(2 * size);
  fft.inverseTransform(correlation, spectrum);
  const strength = (lag: number): number => Math.hypot(correlation[2 * lag], correlation[2 * lag + 1]);
  let best = 0;
  for (let lag = 1; lag < size; lag++) if (strength(lag) > strength(best)) best = lag;
  let low = signed(best, size) - 0.5;
  let high = low + 1;
  for (let step = 0; step < NARROWING_STEPS; step++) {
    const third = (high - low) / 3;
    if (strengthAt(spectrum, low + third) < strengthAt(spectrum, high - third)) low += third;
    else high -= third;
  }
  return (low + high) / 2;
}

/** The upper half of a transform holds the negative lags, or frequencies. */
function signed(index: number, size: number): number {
  return index < size / 2 ? index : index - size;
}

function strengthAt(spectrum: Float64Array, lag: number): number {
  const size = spectrum.length / 2;
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < size; k++) {
    const phase = (2 * Math.PI * signed(k, size) * lag) / size;
    real += spectrum[2 * k] * Math.cos(phase) - spectrum[2 * k + 1] * Math.sin(phase);
    imaginary += spectrum[2 * k] * Math.sin(phase) + spectrum[2 * k + 1] * Math.cos(phase);
  }
  return Math.hypot(real, imaginary);
}
