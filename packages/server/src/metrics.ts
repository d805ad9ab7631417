import type { Feeds } from '@airport-mlat/feeds';
import { SKIP_REASONS, type Recorder } from '@airport-mlat/ingest';
import type { Picture, PipelineOutput, ReceiverStatus, ReferenceStatus } from '@airport-mlat/model';
import type { HistoryWriter } from '@airport-mlat/store';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const RECEIVER_STATES: ReceiverStatus['state'][] = ['ok', 'calibrating', 'silent', 'faulty', 'maintenance'];
const REFERENCE_STATES: ReferenceStatus['state'][] = ['ok', 'waiting', 'silent', 'displaced'];
/** Shown at zero from the start, so that a dashboard can tell "none" from "not scraped". */
const ALARM_TYPES = ['receiver-silent', 'receiver-fault', 'adsb-mismatch', 'duplicate-address', 'runway-conflict'];
const LATENCY_BUCKETS_S = [0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.25, 0.5, 1, 2.5];

/** A lone value, or rows of label values that each end in a value. What is undefined is left out. */
type Reading = number | boolean | undefined | [...labels: string[], value: number | boolean | undefined][];

/** What only the live service has. */
export interface LiveReadings {
  now(): number;
  isReady(): boolean;
  isActive(): boolean;
  brokerNodes(): number;
  backlogS(): number;
  feedProblems(): ReadonlyMap<string, string[]>;
  feeds: Pick<Feeds, 'counts'>;
  history?: Pick<HistoryWriter, 'status'>;
  recorder?: Pick<Recorder, 'lostItems'>;
}

/** /metrics. Nearly all of it is read from the latest picture at the moment of the scrape. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #events: Counter;
  #observeLatencies: ((lastReceptionAt: readonly number[]) => void) | undefined;
  #picture: Picture | undefined;

  constructor(skipped: Partial<Record<string, number>>) {
    collectDefaultMetrics({ register: this.#registry });
    this.#events = new Counter({
      name: 'mlat_events_total',
      help: 'Events raised',
      labelNames: ['type', 'level'],
      registers: [this.#registry],
    });
    this.#add('input_skipped_total', 'Input left out before the pipeline', ['reason'], () =>
      Object.keys(SKIP_REASONS).map((reason) => [reason, skipped[reason] ?? 0]),
    );
    this.#addTraffic();
    this.#addIntegrity();
    this.#addReceivers();
  }

  observe({ picture, events, lastReceptionAt }: PipelineOutput): void {
    this.#picture = picture ?? this.#picture;
    for (const { type, level, state } of events) if (state === 'raised') this.#events.inc({ type, level });
    this.#observeLatencies?.(lastReceptionAt);
  }

  text(): Promise<string> {
    return this.#registry.metrics();
  }

  addLive({
    now,
    isReady,
    isActive,
    brokerNodes,
    backlogS,
    feedProblems,
    feeds,
    history,
    recorder,
  }: LiveReadings): void {
    const latency = new Histogram({
      name: 'mlat_latency_seconds',
      help: "From the arrival of a transmission's last copy to the update of its track",
      buckets: LATENCY_BUCKETS_S,
      registers: [this.#registry],
    });
    this.#observeLatencies = (lastReceptionAt) => {
      const updatedAt = now();
      for (const at of lastReceptionAt) latency.observe(updatedAt - at);
    };
    this.#add('ready', '1 while the picture can be relied on', [], isReady);
    this.#add('active', '1 while this server sends the outward feeds', [], isActive);
    this.#add('broker_connected', "How many of the broker's nodes deliver the receivers' messages", [], brokerNodes);
    this.#add('backlog_seconds', 'How long the oldest input has waited for the pipeline', [], backlogS);
    this.#add('receiver_feed_problems', 'How many problems its feed reports', ['receiver'], () =>
      [...feedProblems()].map(([id, problems]) => [id, problems.length]),
    );
    for (const outcome of ['sent', 'dropped'] as const) {
      this.#add(`feed_${outcome}_total`, `Messages ${outcome} by an outward feed`, ['output'], () =>
        feeds.counts().map((counts) => [counts.output, counts[outcome]]),
      );
    }
    if (history) {
      this.#add('history_waiting_seconds', 'History not yet stored', [], () => history.status().waitingSeconds);
      this.#add('history_lost_seconds_total', 'History never stored', [], () => history.status().lostSeconds);
    }
    if (recorder) this.#add('recording_lost_lines_total', 'Lines never recorded', [], () => recorder.lostItems);
  }

  #addTraffic(): void {
    this.#addPictured('picture_time_seconds', 'Unix time of the latest reports', [], ({ time }) => time);
    this.#addPictured('live_tracks', 'Tracks in the latest reports', [], ({ reports }) => reports.length);
    const totals = {
      receptions: 'Receptions that reached the pipeline',
      transmissions: 'Transmissions that they were grouped into',
      fixes: 'Transmissions that gave a position, nearly all by updating a track from their arrival times',
      tracks: 'Tracks confirmed',
      reports: 'Reports given',
      solved: "Transmissions that the site's method solved alone, to start or check a track",
    };
    for (const key of Object.keys(totals) as (keyof typeof totals)[]) {
      this.#addPictured(`${key}_total`, totals[key], [], ({ counts }) => counts[key]);
    }
    this.#addPictured(
      'clock_resets_total',
      'Times that all clocks were calibrated afresh',
      [],
      ({ counts }) => counts.clockResets,
    );
    this.#addPictured('receptions_dropped_total', 'Receptions that joined no transmission', ['reason'], ({ counts }) =>
      Object.entries(counts.dropped),
    );
    this.#addPictured('no_fix_total', 'Transmissions that gave no position', ['reason'], ({ counts }) =>
      Object.entries(counts.noFix),
    );
  }

  #addIntegrity(): void {
    this.#addPictured('alarms', 'Conditions that stand at alarm level', ['type'], ({ alarms }) => {
      const types = alarms.filter(({ level }) => level === 'alarm').map(({ type }) => type);
      return [...new Set([...ALARM_TYPES, ...types])].map((type) => [type, types.filter((t) => t === type).length]);
    });
    this.#addPictured('reference_state', "1 for a reference transponder's state", ['address', 'state'], (picture) =>
      picture.references.flatMap(({ address, state }) =>
        REFERENCE_STATES.map((each): [string, string, boolean] => [address, each, each === state]),
      ),
    );
    this.#addPictured('reference_error_meters', 'Its distance from its surveyed place', ['address'], (picture) =>
      picture.references.map(({ address, offM }) => [address, offM]),
    );
  }

  #addReceivers(): void {
    this.#addPictured('receiver_state', "1 for a receiver's state", ['receiver', 'state'], ({ receivers }) =>
      receivers.flatMap(({ id, state }) =>
        RECEIVER_STATES.map((each): [string, string, boolean] => [id, each, each === state]),
      ),
    );
    const add = (
      name: string,
      help: string,
      key: Exclude<keyof ReceiverStatus, 'id' | 'state' | 'survey' | 'maintenance'>,
      scale = 1,
    ): void =>
      this.#addPictured(`receiver_${name}`, help, ['receiver'], ({ receivers }) =>
        receivers.map(({ id, [key]: value }) => [id, value === undefined ? undefined : value / scale]),
      );
    add('messages_per_second', 'Its recent message rate', 'messagesPerS');
    add('offset_seconds', "Its clock's offset against the others", 'offsetNs', 1e9);
    add('noise_seconds', 'Its timing noise, 1 sigma', 'noiseNs', 1e9);
    add('residual_seconds', 'Its recent mean residual', 'residualNs', 1e9);
    add('rejected_ratio', 'The recent share of its paths left out as reflections', 'rejectedShare');
    add('delay_seconds', 'From its antenna to the server', 'delayS');
  }

  #addPictured(name: string, help: string, labelNames: string[], read: (picture: Picture) => Reading): void {
    this.#add(name, help, labelNames, () => this.#picture && read(this.#picture));
  }

  /** A counter where the name ends in _total, and otherwise a gauge. */
  #add(name: string, help: string, labelNames: string[], read: () => Reading): void {
    const collect = (): void => {
      const reading = read();
      metric.reset();
      for (const row of Array.isArray(reading) ? reading : [[reading]]) {
        const value = Number(row.at(-1));
        if (Number.isFinite(value)) metric.labels(...(row.slice(0, -1) as string[])).inc(value);
      }
    };
    const settings = { name: `mlat_${name}`, help, labelNames, collect, registers: [this.#registry] };
    const metric = name.endsWith('_total') ? new Counter(settings) : new Gauge(settings);
  }
}
