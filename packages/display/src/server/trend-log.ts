import type { ReceiverStatus } from '@airport-mlat/model';
import { percentileOfSorted, roundTo } from '@airport-mlat/site';
import { RECEIVER_MEASURES, type ReceiverMeasure, type Series, type Trends } from '../protocol.ts';

/** Tuning: the interval between a chart's points. */
const STEP_S = 5;
/** Limit: how much is kept. */
const SPAN_S = 3600;

/** Limit: enough for a steady 99th percentile in each step. */
const MOST_LATENCIES = 50_000;

interface Sample {
  time: number;
  receivers: readonly ReceiverStatus[];
  latencyMs?: { median: number; p99: number };
}

/** The last hour of the receivers' figures and of the latency. */
export class TrendLog {
  #samples: Sample[] = [];
  readonly #latenciesMs = new Float32Array(MOST_LATENCIES);
  #latencyCount = 0;

  addLatencies(lastReceptionAt: readonly number[], now: number): void {
    for (const at of lastReceptionAt) this.#latenciesMs[this.#latencyCount++ % MOST_LATENCIES] = (now - at) * 1000;
  }

  add(time: number, receivers: readonly ReceiverStatus[]): void {
    const sinceS = time - (this.#samples.at(-1)?.time ?? -Infinity);
    if (sinceS >= 0 && sinceS < STEP_S) return;
    this.#samples = this.#samples.filter((sample) => sample.time > time - SPAN_S && sample.time < time);
    this.#samples.push({ time, receivers, latencyMs: this.#takeLatency() });
  }

  view(): Trends {
    return trendsOf(this.#samples);
  }

  #takeLatency(): Sample['latencyMs'] {
    if (this.#latencyCount === 0) return undefined;
    const sorted = this.#latenciesMs.subarray(0, this.#latencyCount).sort();
    this.#latencyCount = 0;
    return { median: percentileOfSorted(sorted, 0.5), p99: percentileOfSorted(sorted, 0.99) };
  }
}

export function trendsOf(samples: readonly Sample[]): Trends {
  const series = (valueOf: (sample: Sample) => number | undefined): Series =>
    samples.map(valueOf).map((value) => (value === undefined ? null : roundTo(value, 3)));
  const receivers: Trends['receivers'] = {};
  for (const { id } of samples.at(-1)?.receivers ?? []) {
    const statuses = new Map(samples.map((sample) => [sample, sample.receivers.find((status) => status.id === id)]));
    const measures = RECEIVER_MEASURES.map((measure) => [measure, series((sample) => statuses.get(sample)?.[measure])]);
    receivers[id] = Object.fromEntries(measures) as Record<ReceiverMeasure, Series>;
  }
  return {
    times: samples.map(({ time }) => time),
    receivers,
    latencyMs: { median: series(({ latencyMs }) => latencyMs?.median), p99: series(({ latencyMs }) => latencyMs?.p99) },
  };
}
