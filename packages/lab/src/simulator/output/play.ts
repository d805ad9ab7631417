import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import type { BrokerSettings, Log } from '@airport-mlat/ingest';
import type { Site } from '@airport-mlat/site';
import { simulate, STEP_S, type SimulationOptions, type SimulationStep } from '../simulate.ts';
import { MqttSink } from './mqtt-sink.ts';
import type { Sink } from './sink.ts';

/** Unix seconds. */
type Clock = () => number;

const wallClock: Clock = () => Date.now() / 1000;

/** Tuning: each step goes out in this many batches, which is one every 31 ms. */
const BATCHES = 8;
/** Tuning: after a longer hold-up, such as a suspended laptop, what was missed is skipped. */
const MOST_LATE_S = 2;
/** Tuning: the simulated delay is small, because batching and the real network add more. */
const LIVE_NETWORK_DELAY_S = 0.003;

function* inBatches(step: SimulationStep): Generator<SimulationStep> {
  let sent = 0;
  for (let batch = 1; batch < BATCHES; batch++) {
    const time = step.time - STEP_S * (1 - batch / BATCHES);
    const from = sent;
    while (sent < step.receptions.length && Number(step.receptions[sent].at) <= time) sent++;
    yield { time, receptions: step.receptions.slice(from, sent), truth: [], expected: [] };
  }
  yield { ...step, receptions: step.receptions.slice(sent) };
}

/** A simulation that starts now, and gives each small batch when its time has come. */
export function simulateLive(site: Site, options: SimulationOptions, clock = wallClock): AsyncIterable<SimulationStep> {
  const radio = { networkDelayS: LIVE_NETWORK_DELAY_S, ...options.radio };
  const steps = simulate(site, { ...options, radio, start: Math.floor(clock()) });
  return (async function* () {
    const beganAt = clock();
    for (const step of steps) {
      for (const batch of inBatches(step)) {
        const earlyS = batch.time - clock();
        if (earlyS > 0) await sleep(Math.min(earlyS, STEP_S) * 1000);
        yield batch.time < beganAt || earlyS < -MOST_LATE_S ? { ...batch, receptions: [] } : batch;
      }
    }
  })();
}

/** Writes steps to the sinks until they end or the signal aborts, and then closes the sinks. */
export async function play(
  steps: Iterable<SimulationStep> | AsyncIterable<SimulationStep>,
  sinks: readonly Sink[],
  signal?: AbortSignal,
): Promise<void> {
  try {
    for await (const step of steps) {
      if (signal?.aborted) break;
      for (const sink of sinks) sink.write(step);
      // Lets signals and sockets be served.
      await breathe();
    }
  } finally {
    for (const sink of sinks) await sink.close();
  }
}

export interface PublishOptions extends SimulationOptions {
  log: Log;
  signal?: AbortSignal;
  /** The receivers' GPS time. By default the host's wall clock. */
  clock?: Clock;
}

/** Publishes a simulation to a broker in real time, until it ends or the signal aborts. */
export async function publishSimulation(site: Site, broker: BrokerSettings, options: PublishOptions): Promise<void> {
  const { log, signal, clock, ...simulation } = options;
  await play(simulateLive(site, simulation, clock), [new MqttSink(site.id, broker, log)], signal);
}
