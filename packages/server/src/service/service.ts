import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { checkHttpSettings, startDisplay, type Display, type Health, type HttpSettings } from '@airport-mlat/display';
import { startFeeds, type Feeds } from '@airport-mlat/feeds';
import {
  Recorder,
  Refusal,
  subscribeToReceivers,
  timeOf,
  type Log,
  type ReceiverSubscription,
  type RecorderOptions,
} from '@airport-mlat/ingest';
import type { Notice, OperatorAction, PipelineOutput } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import { HistoryWriter, type HistoryReader } from '@airport-mlat/store';
import { concatMap, EMPTY, lastValueFrom, map, startWith, Subject, takeUntil, tap, type Observable } from 'rxjs';
import { checkAction } from '../decisions/check-action.ts';
import { DecisionExchange } from '../decisions/decision-exchange.ts';
import { LiveDecisions } from '../decisions/live-decisions.ts';
import { inTurn, whenAborted } from '../lifetime.ts';
import { Metrics } from '../metrics.ts';
import { openHistory } from '../movement-stage.ts';
import { surveillance } from '../pipeline.ts';
import { SkipCounter } from '../skip-counter.ts';
import { openBrokerLink, type BrokerChoice, type BrokerLink } from './broker-link.ts';
import { DirectSources } from './direct-sources.ts';
import { FeedStatuses } from './feed-statuses.ts';
import { healthOf } from './health.ts';
import { LiveClock } from './live-clock.ts';
import { LiveSource, type Announcement, type Batch } from './live-source.ts';
import { Peers } from './peers.ts';
import { RunState } from './run-state.ts';
import { checkSiteChange, describeSiteChange } from './site-changes.ts';
import { Troubles } from './troubles.ts';

/** Left to itself, V8 lets the heap reach four times what is in use before it collects. */
const HEAP_GROWTH_PERCENT = 50;
const REVIEW_MS = 250;
/** Whoever sees the service answer may publish at once. A broker that is away delays the start by no more than this. */
const SUBSCRIBE_MS = 1_000;

/** What comes from files, and so may change while the service runs. Addresses and ports stay. */
export interface ServiceSettings {
  site: Site;
  broker: BrokerChoice;
  http: HttpSettings;
}

export interface ServiceOptions extends ServiceSettings {
  log: Log;
  /** Each is a request to reload: it reads the settings again, or throws an InputError. */
  reloads?: Observable<() => ServiceSettings>;
  /** Set to false to make no use of ADS-B positions. */
  adsb?: boolean;
  db?: string;
  record?: Pick<RecorderOptions, 'folder' | 'fileS'>;
  stop: AbortSignal;
  /** Called once all is listening. Work that it starts must settle after `ending`; its failure stops the service. */
  alongside(service: { mapUrl: string; broker: BrokerLink; now(): number; ending: AbortSignal }): Promise<void>;
}

/** Runs the live service until it is told to stop, and then writes out all that it holds. */
export async function runService(options: ServiceOptions): Promise<void> {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  // The broker's port comes first: a second start by mistake then fails before it touches the first one's files.
  const broker = await openBrokerLink(options.site, options.broker, options.log);
  await new Service(options, broker).run();
}

/**
 *         broker -> subscription -> live source -> recorder -> pipeline -> history, map, feeds, metrics
 *   direct sources, operators, troubles ---^
 */
class Service {
  readonly #options: ServiceOptions;
  readonly #broker: BrokerLink;
  readonly #clock = new LiveClock();
  readonly #now = (): number => this.#clock.now();
  readonly #startedAt = this.#now();
  readonly #source = new LiveSource(this.#now, (count) => this.#skip(new Refusal('overload'), undefined, count));
  readonly #troubles = new Troubles((notice) => this.#source.announce(notice));
  readonly #skipped: SkipCounter;
  readonly #metrics: Metrics;
  readonly #recorder: Recorder | undefined;
  readonly #history: HistoryWriter | undefined;
  readonly #state: RunState;
  readonly #decisions: LiveDecisions;
  readonly #statuses: FeedStatuses;
  readonly #direct: DirectSources;
  readonly #subscription: ReceiverSubscription;
  readonly #exchange: DecisionExchange;
  readonly #peers: Peers;
  #site: Site;
  #isStartLineDue = false;
  #pictureAt = this.#startedAt;
  #isFeeding: boolean;

  constructor(options: ServiceOptions, broker: BrokerLink) {
    const { site, log, db, record } = options;
    const now = this.#now;
    const announce = (announcement: Announcement): void => this.#source.announce(announcement);
    this.#options = options;
    this.#site = site;
    this.#broker = broker;
    this.#statuses = new FeedStatuses(site, broker.nodes, now);
    this.#direct = new DirectSources(site, {
      broker: broker.settings,
      log,
      now,
      onReceptions: (receptions, at) => this.#source.receive(receptions, at),
      onReport: (id, report) => this.#statuses.setOwn(id, report),
    });
    this.#skipped = new SkipCounter(log);
    this.#metrics = new Metrics(this.#skipped.counts);
    this.#recorder = record && new Recorder({ ...record, siteId: site.id, keepDays: site.retention.recordingDays });
    this.#history = db === undefined ? undefined : new HistoryWriter(db, site, { onNotice: announce });
    const resumption = this.#history?.resume();
    this.#state = new RunState(site, resumption);
    this.#decisions = new LiveDecisions({ site, now, stored: resumption?.decisions, history: this.#history, announce });
    this.#subscription = subscribeToReceivers(broker.nodes, site, {
      now,
      ignores: (id) => this.#direct.isReading(id),
      onReceptions: (receptions, at) => this.#source.receive(receptions, at),
      onRefusal: (refusal, receiver, count) => this.#skip(refusal, receiver, count),
    });
    this.#isFeeding = 'embedded' in options.broker;
    this.#exchange = new DecisionExchange(site, this.#decisions);
    this.#peers = new Peers(broker.nodes, {
      siteId: site.id,
      now,
      startsActive: this.#isFeeding,
      exchange: this.#exchange,
    });
  }

  async run(): Promise<void> {
    const { site, log, db, adsb, stop, alongside, reloads = EMPTY } = this.#options;
    await Promise.race([this.#subscription.begun, sleep(SUBSCRIBE_MS, undefined, { ref: false })]);
    const feeds = await startFeeds(site, { log, mqtt: this.#broker.nodes, active: this.#isFeeding });
    const playback = db === undefined ? undefined : openHistory(db);
    const display = await this.#serve(feeds, playback);

    const outputs = this.#source.batches.pipe(
      map((batch) => this.#withStartLine(batch)),
      startWith<Batch>({ items: [this.#state.startLine(this.#startedAt)], at: this.#startedAt }),
      tap(({ items, at }) => this.#recorder?.write(items, at)),
      map(({ items }) => items),
      surveillance(site, { adsb, history: this.#history }),
      tap((output) => this.#distribute(output, display, feeds)),
    );
    const finished = lastValueFrom(outputs, { defaultValue: undefined });
    const reviews = setInterval(() => this.#review(feeds), REVIEW_MS);
    const ending = new AbortController();
    const stopReloading = new Subject<void>();
    const reading = this.#direct.run(ending.signal);
    const reloaded = lastValueFrom(
      reloads.pipe(
        takeUntil(stopReloading),
        concatMap((read) => this.#reload(read, display, feeds)),
      ),
      { defaultValue: undefined },
    );
    const extras = Promise.all([
      reading,
      reloaded,
      alongside({ mapUrl: display.url, broker: this.#broker, now: this.#now, ending: ending.signal }),
    ]);

    // A fault in the pipeline ends the run too, with the input that caused it in the recording.
    await inTurn(
      () => Promise.race([finished, extras.then(() => finished), whenAborted(stop)]),
      () => stopReloading.next(),
      () => reloaded,
      () => ending.abort(),
      () => extras,
      () => clearInterval(reviews),
      () => this.#peers.stop(),
      () => this.#source.close(),
      () => finished,
      () => feeds.close(),
      () => this.#peers.sayGoodbye(),
      () => this.#recorder?.close(),
      () => display.close(),
      () => playback?.close(),
      () => this.#history?.close(),
      () => this.#broker.close(),
    );
    log.info('Stopped');
  }

  #serve(feeds: Feeds, playback: HistoryReader | undefined): Promise<Display> {
    const { site, log, http } = this.#options;
    this.#metrics.addLive({
      now: this.#now,
      isReady: () => this.#health().problems.length === 0,
      isActive: () => this.#isFeeding,
      brokerNodes: () => this.#subscription.nodes,
      backlogS: () => this.#source.backlogS,
      feedProblems: () => this.#statuses.problems(),
      feeds,
      history: this.#history,
      recorder: this.#recorder,
    });
    return startDisplay({
      site,
      log,
      http,
      source: 'live',
      history: playback,
      clock: this.#now,
      metrics: () => this.#metrics.text(),
      health: () => this.#health(),
      actions: {
        check: (body, picture) => checkAction(body, this.#site, picture),
        perform: (action) => this.#act(action),
      },
    });
  }

  #act(action: OperatorAction): void {
    this.#options.log.info({ action }, 'An operator acted');
    const trouble = this.#decisions.act(action);
    this.#peers.tell(action);
    if (trouble) {
      throw new InputError(`This is in force, but a restart may lose it. The database cannot be written: ${trouble}.`);
    }
  }

  /** All that can be refused comes first, so that a bad file changes nothing. */
  async #reload(read: () => ServiceSettings, display: Display, feeds: Feeds): Promise<void> {
    const notify = (type: string, state: Notice['state'], text: string): void =>
      this.#source.announce({ kind: 'notice', type, state, level: 'info', text });
    let settings: ServiceSettings;
    try {
      settings = read();
      checkHttpSettings(settings.http);
      checkSiteChange(this.#site, settings.site);
      await feeds.changeSite(settings.site);
    } catch (error) {
      const cause = (error as Error).message;
      this.#options.log.error(error instanceof InputError ? { cause } : { err: error }, 'Could not reload');
      notify('reload-failed', 'cleared', 'The files have been read again.');
      return notify('reload-failed', 'raised', `Nothing was reloaded: ${cause}`);
    }
    const text = `The site file and credentials were read again. ${describeSiteChange(this.#site, settings.site)}`;
    this.#broker.reload(settings.site, settings.broker);
    display.reload(settings.http);
    if (!isDeepStrictEqual(settings.site, this.#site)) this.#changeSite(settings.site, display);
    notify('reload-failed', 'cleared', 'The files are in order again.');
    for (const state of ['raised', 'cleared'] as const) notify('site-reloaded', state, text);
  }

  #changeSite(site: Site, display: Display): void {
    // What waits was heard and decided on the site as it was.
    this.#source.flush();
    this.#site = site;
    this.#isStartLineDue = true;
    this.#subscription.changeReceivers(site.receivers);
    if (this.#recorder) this.#recorder.keepDays = site.retention.recordingDays;
    const parts = [this.#state, this.#decisions, this.#exchange, this.#statuses, this.#direct, this.#history, display];
    for (const part of parts) part?.changeSite(site);
  }

  /** The pipeline sees the line that starts a new file too, so that the recording is exactly its input. */
  #withStartLine(batch: Batch): Batch {
    const at = timeOf(batch.items[0]);
    const start = (this.#isStartLineDue || this.#recorder?.isFileDue(at)) && this.#state.startLine(at, true);
    this.#isStartLineDue = false;
    this.#state.sawInput(batch.items);
    return start ? { ...batch, items: [start, ...batch.items] } : batch;
  }

  #distribute(output: PipelineOutput, display: Display, feeds: Feeds): void {
    this.#metrics.observe(output);
    this.#switchFeeds(feeds);
    feeds.publish(output);
    display.publish(output);
    for (const { type, state, level, text } of output.events) {
      this.#options.log[state === 'raised' && level === 'alarm' ? 'warn' : 'info']({ text }, `${type} ${state}`);
    }
    if (!output.picture) return;
    this.#state.sawPicture(output.picture);
    this.#pictureAt = this.#now();
  }

  #switchFeeds(feeds: Feeds): void {
    this.#peers.review();
    if (this.#isFeeding === this.#peers.isActive) return;
    this.#isFeeding = this.#peers.isActive;
    this.#options.log.info(this.#isFeeding ? 'This server is the active one' : 'This server is no longer active');
    feeds.setActive(this.#isFeeding);
  }

  #review(feeds: Feeds): void {
    this.#switchFeeds(feeds);
    this.#troubles.review(this.#now(), {
      isSubscribed: this.#subscription.nodes > 0,
      brokerLagS: this.#peers.lagS,
      isStandby: this.#peers.isStandby,
      feedProblems: new Map([...this.#statuses.problems()].filter(([id]) => !this.#isOut(id))),
      hostClockAheadS: this.#clock.adjust(),
      recorder: this.#recorder,
    });
  }

  #skip(refusal: Refusal, receiver: string | undefined, count: number): void {
    this.#skipped.add(refusal, { receiver }, count);
    if (refusal.reason === 'overload') this.#troubles.sawShedding(this.#now());
    if (refusal.reason === 'over-rate' && receiver !== undefined && !this.#isOut(receiver))
      this.#troubles.sawFlood(this.#now(), receiver);
  }

  #isOut(id: string): boolean {
    return this.#decisions.inForce().inMaintenance?.some(({ receiver }) => receiver === id) ?? false;
  }

  #health(): Health {
    const [site, { adsb = true }] = [this.#site, this.#options];
    return healthOf({
      receivers: site.receivers,
      showsAdsb: adsb && site.adsbTracks,
      feedProblems: this.#statuses.problems(),
      picture: this.#state.latest,
      pictureAgeS: this.#now() - this.#pictureAt,
      isSubscribed: this.#subscription.nodes > 0,
      isOverloaded: this.#troubles.isOverloaded,
    });
  }
}
