import type { ActiveAlarm, Evidence, OperatorAction, Place } from '@airport-mlat/model';
import type { Point } from '@airport-mlat/site';
import type { FeedState, MapPicture, ServerMessage, SiteDescription, StoredPictures } from '../protocol.ts';
import { hasRole, rolesFor } from '../roles.ts';
import { LocalAcknowledgements, needsAcknowledging, urgencyOf } from './alarm-desk.ts';
import { getJson, postJson, troubleText } from './api.ts';
import { LiveLink } from './live-link.ts';
import { Airfield } from './map/airfield.ts';
import { Playback } from './playback.ts';
import type { Layer, Settings } from './settings.ts';
import { Siren, type Urgency } from './siren.ts';
import { addressOf, Traffic, type DisplayedTarget } from './traffic.ts';

/** Tuning: a target is extrapolated from its report for at most this many intervals between pictures. Then it stops. */
const LONGEST_PREDICTION = 1.5;

/** Tuning: fetched after a jump in time, so that targets have trails at once. */
const TRAIL_FETCH_S = 24;

/** Tuning: how long a notice is shown. */
const NOTICE_MS = 6000;

/** An area whose corners are being clicked on the map. */
export interface Drawing {
  title: string;
  corners: Point[];
  actionFor(corners: Place[]): OperatorAction;
}

/** Everything that the map page knows and can do. The map and the panels only show it. */
export class WorkingPosition {
  settings: Settings;
  description?: SiteDescription;
  traffic?: Traffic;
  feed: FeedState | 'lost' = 'waiting';
  /** The latest from the server, kept up during playback too. */
  live?: MapPicture;
  /** The one on show. */
  picture?: MapPicture;
  playback?: Playback;
  selectedTrack?: number;
  evidence?: Evidence;
  search = '';
  drawing?: Drawing;
  /** Says for a few seconds why something that was asked for did not happen. */
  notice?: string;
  readonly siren = new Siren(() => this.changed());
  readonly #onChange: () => void;
  readonly #ownUrgency?: () => Urgency | undefined;
  readonly #link = new LiveLink({
    onMessage: (message) => this.#receive(message),
    onLost: () => this.#setFeed('lost'),
  });
  readonly #acknowledged = new LocalAcknowledgements();
  #liveAtMs = 0;
  /** Between the last two pictures, in the data's time and on the wall. They differ in a replay. */
  #interval = { dataS: 1, wallMs: 1000 };
  #noticeTimer?: number;

  /** With `ownUrgency` the page sounds for that, and not for the tower's alarms. */
  constructor(settings: Settings, onChange: () => void, ownUrgency?: () => Urgency | undefined) {
    this.#ownUrgency = ownUrgency;
    this.settings = settings;
    this.#onChange = onChange;
  }

  get selected(): DisplayedTarget | undefined {
    return this.selectedTrack === undefined ? undefined : this.traffic?.targets.get(this.selectedTrack);
  }

  /** The targets on show are where they were last seen, and may have moved. */
  get isStale(): boolean {
    return !this.playback && this.feed !== 'ok';
  }

  get canAct(): boolean {
    return this.description?.takesActions === true && !this.playback && hasRole(this.description.user, 'controller');
  }

  /** Why `canAct` is false. */
  get whyNoActions(): string {
    if (this.playback || !this.description?.takesActions) return 'Changes are made in the live picture.';
    return 'Only a controller can change this.';
  }

  /** An alarm would not be heard. */
  get isSilent(): boolean {
    return this.feed !== 'ended' && (this.siren.isMuted || this.siren.isBlocked);
  }

  /** In a replay anyone may, as it then silences this page alone. */
  mayAcknowledge(alarm: ActiveAlarm): boolean {
    const allowed = rolesFor({ kind: 'acknowledge', key: alarm.key }, [alarm]);
    return !this.description?.takesActions || hasRole(this.description.user, ...allowed);
  }

  /** Those of the present that nobody has acknowledged. They sound during playback too. */
  get waitingAlarms(): ActiveAlarm[] {
    return this.feed === 'ended' ? [] : (this.live?.alarms.filter(needsAcknowledging) ?? []);
  }

  changed(): void {
    const isBlind = this.description?.source === 'live' && (this.feed === 'lost' || this.feed === 'stalled');
    const forTower = urgencyOf(this.waitingAlarms) ?? (isBlind ? 'advisory' : undefined);
    this.siren.set(this.#ownUrgency ? this.#ownUrgency() : forTower);
    this.#onChange();
  }

  /** Moves the targets on to this instant. */
  advance(nowMs: number, elapsedS: number): void {
    this.playback?.tick(elapsedS);
    const isPaused = this.playback?.isPlaying === false;
    const intervals = Math.min(Math.max(0, nowMs - this.#liveAtMs) / this.#interval.wallMs, LONGEST_PREDICTION);
    const aheadS = this.playback?.aheadS ?? (this.isStale ? 0 : intervals * this.#interval.dataS);
    this.traffic?.advance(aheadS, isPaused ? Infinity : elapsedS * Math.max(1, this.#speed()));
  }

  set(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
    this.changed();
  }

  shows(layer: Layer): boolean {
    return !this.settings.hidden.includes(layer);
  }

  toggle(layer: Layer): void {
    const { hidden } = this.settings;
    this.set({ hidden: this.shows(layer) ? [...hidden, layer] : hidden.filter((other) => other !== layer) });
  }

  togglePalette(): void {
    this.set({ palette: this.settings.palette === 'day' ? 'night' : 'day' });
  }

  toggleSound(): void {
    this.siren.isMuted = !this.siren.isMuted && !this.siren.isBlocked;
    this.changed();
  }

  setSearch(search: string): void {
    this.search = search;
    this.changed();
  }

  select(target: DisplayedTarget | undefined): void {
    if (target?.report.track !== this.selectedTrack) this.evidence = undefined;
    this.selectedTrack = target?.report.track;
    this.#link.send({ type: 'select', track: this.selectedTrack });
    this.set({ select: target && addressOf(target.report) });
  }

  async acknowledge(alarm: ActiveAlarm): Promise<void> {
    if (!this.mayAcknowledge(alarm)) return this.tell('Not done. Only a controller can acknowledge this.');
    this.#acknowledged.add(alarm);
    this.#refreshAlarms();
    if (this.description?.takesActions && !(await this.act({ kind: 'acknowledge', key: alarm.key }))) {
      this.#acknowledged.remove(alarm);
    }
  }

  /** Whether the server took it. */
  async act(action: OperatorAction): Promise<boolean> {
    try {
      await postJson('api/actions', action);
      return true;
    } catch (error) {
      this.tell(`Not done. ${troubleText(error)}`);
      return false;
    }
  }

  draw(drawing: Drawing | undefined): void {
    this.drawing = drawing;
    this.changed();
  }

  tell(notice: string | undefined): void {
    this.notice = notice;
    clearTimeout(this.#noticeTimer);
    if (notice) this.#noticeTimer = window.setTimeout(() => this.tell(undefined), NOTICE_MS);
    this.changed();
  }

  seek(time: number): void {
    if (!this.description?.hasHistory) return;
    if (!this.playback) {
      this.evidence = this.drawing = undefined;
      this.playback = new Playback(time, {
        onPicture: (picture, isJump) => this.#show(picture, isJump),
        onChange: () => this.changed(),
      });
    }
    this.playback.seek(time);
  }

  skip(byS: number): void {
    const from = this.playback?.time ?? (byS < 0 ? this.live?.time : undefined);
    if (from !== undefined) this.seek(from + byS);
  }

  /** From the live picture, pausing starts playback there. */
  togglePause(): void {
    if (this.playback) this.playback.setPlaying(!this.playback.isPlaying);
    else if (this.live) this.seek(this.live.time);
  }

  returnToLive(): void {
    if (!this.playback || this.description?.source === 'archive') return;
    this.playback.stop();
    this.playback = undefined;
    this.#show(this.live, true);
  }

  #speed(): number {
    return this.playback?.speed ?? (1000 * this.#interval.dataS) / this.#interval.wallMs;
  }

  #receive(message: ServerMessage): void {
    if (message.type === 'hello') this.#meet(message);
    else if (message.type === 'pulse') this.#setFeed(message.feed);
    else if (message.type === 'picture') this.#takeLive(message.picture);
    else if (message.track === this.selectedTrack && !this.playback) {
      this.evidence = message.evidence;
      this.changed();
    }
  }

  /** The server may have been restarted with another site, and its track numbers may have begun again. */
  #meet(description: SiteDescription): void {
    const isFirst = !this.description;
    if (JSON.stringify(description) !== JSON.stringify(this.description)) {
      this.description = description;
      this.traffic = new Traffic(new Airfield(description.site));
      this.playback?.stop();
      this.playback = undefined;
    }
    this.live = undefined;
    this.#link.send({ type: 'select', track: this.selectedTrack });
    if (!this.playback) this.#show(undefined);
    if (isFirst && this.settings.time !== undefined) this.seek(this.settings.time);
  }

  #setFeed(feed: WorkingPosition['feed']): void {
    if (feed === this.feed) return;
    this.feed = feed;
    this.changed();
  }

  #takeLive(picture: MapPicture): void {
    const [before, nowMs] = [this.live, performance.now()];
    const isPaced = this.description?.source === 'replay' && before && !this.isStale && picture.time > before.time;
    if (isPaced) this.#interval = { dataS: picture.time - before.time, wallMs: Math.max(1, nowMs - this.#liveAtMs) };
    this.#liveAtMs = nowMs;
    this.live = picture;
    this.#refreshAlarms();
    if (!before && !this.playback) void this.#fetchTrails(picture.time);
  }

  #refreshAlarms(): void {
    this.live &&= { ...this.live, alarms: this.#acknowledged.applyTo(this.live.alarms) };
    if (this.playback) this.changed();
    else this.#show(this.live);
  }

  #show(picture: MapPicture | undefined, isJump = false): void {
    this.picture = picture;
    if (!picture || isJump) this.traffic?.clear();
    if (picture) this.traffic?.update(picture, this.playback?.aheadS);
    if (picture && isJump) void this.#fetchTrails(picture.time);
    this.#findSelection();
    this.changed();
  }

  /** The selection is an address, so that it outlasts a track that is lost and started again, and a seek. */
  #findSelection(): void {
    const wanted = this.settings.select?.toLowerCase();
    if (wanted === undefined || (this.selected && addressOf(this.selected.report) === wanted)) return;
    const found = [...(this.traffic?.targets.values() ?? [])].find(
      ({ name, report }) => addressOf(report) === wanted || name.toLowerCase() === wanted,
    );
    if (found) this.select(found);
    else this.selectedTrack = undefined;
  }

  async #fetchTrails(time: number): Promise<void> {
    if (!this.description?.hasHistory) return;
    const query = { from: time - TRAIL_FETCH_S, to: time - 1 };
    // Without them the trails just start short.
    const answer = await getJson<StoredPictures>('api/history/pictures', query).catch(() => undefined);
    if (answer) this.traffic?.addPast(answer.pictures);
  }
}
