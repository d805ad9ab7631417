import type { SurveillanceEvent } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import type { Period } from '@airport-mlat/store';
import type { JSX, TargetedPointerEvent } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { gravity, kindOf, toneOf } from '../../alarm-kinds.ts';
import { getJson } from '../api.ts';
import { clockText, dateTimeText } from '../format.ts';
import { usePolled } from '../use-polled.ts';

const TICK_STEPS_S = [5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14_400];
const PX_PER_TICK = 110;

/** Tuning: a mark leads to this long before its event, to show how it came about. */
const RUN_UP_S = 10;

/** Events closer together than one of this many parts of the timeline share a mark: that of the gravest. */
const MARK_PLACES = 300;

const EVENTS_REFRESH_MS = 4000;

/** Tuning: the interval between seeks while the handle is dragged. */
const SEEK_EVERY_MS = 120;

interface TimeTrackProps {
  shown: Period;
  /** Where playback stands. */
  time?: number;
  onSeek(time: number): void;
}

export function TimeTrack({ shown, time, onSeek }: TimeTrackProps): JSX.Element {
  const track = useRef<HTMLDivElement>(null);
  const soughtAtMs = useRef(0);
  const [pointed, setPointed] = useState<number>();
  const spanS = Math.max(1, shown.to - shown.from);
  const events = usePolled(() => getJson<SurveillanceEvent[]>('api/history/events', { ...shown }), EVENTS_REFRESH_MS);
  const left = (at: number): { left: string } => ({ left: `${clamp((at - shown.from) / spanS, 0, 1) * 100}%` });

  const follow = (event: TargetedPointerEvent<HTMLDivElement>): void => {
    const { x, width } = event.currentTarget.getBoundingClientRect();
    const at = Math.round(shown.from + clamp((event.clientX - x) / width, 0, 1) * spanS);
    setPointed(at);
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    if (event.type === 'pointermove' && event.timeStamp - soughtAtMs.current < SEEK_EVERY_MS) return;
    soughtAtMs.current = event.timeStamp;
    onSeek(at);
  };
  const step = (event: KeyboardEvent): void => {
    const sign = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (sign === undefined) return;
    event.preventDefault();
    onSeek(clamp((time ?? shown.to) + sign, shown.from, shown.to));
  };

  return (
    <div class="time-track" ref={track}>
      <div
        class="rail"
        role="slider"
        tabIndex={0}
        aria-label="Time"
        aria-valuemin={shown.from}
        aria-valuemax={shown.to}
        aria-valuenow={Math.floor(time ?? shown.to)}
        aria-valuetext={dateTimeText(time ?? shown.to)}
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerUp={follow}
        onPointerLeave={() => setPointed(undefined)}
        onKeyDown={step}
      >
        {ticksIn(shown, track.current?.clientWidth ?? 600).map(({ at, text }) => (
          <span class="tick" style={left(at)}>
            {text}
          </span>
        ))}
        <span class="handle" style={left(time ?? shown.to)} />
        {pointed !== undefined && (
          <span class="pointed" style={left(pointed)}>
            {clockText(pointed)}
          </span>
        )}
      </div>
      {marksAmong(events.value ?? [], shown).map((event) => (
        <button
          class={`mark ${event.level === 'alarm' ? toneOf(event) : 'info'}`}
          style={left(event.time)}
          title={`${clockText(event.time)} ${kindOf(event).title}: ${event.text}`}
          onClick={() => onSeek(Math.max(shown.from, event.time - RUN_UP_S))}
        />
      ))}
    </div>
  );
}

function ticksIn({ from, to }: Period, widthPx: number): { at: number; text: string }[] {
  const sPerPx = (to - from) / widthPx;
  const stepS = TICK_STEPS_S.find((candidate) => candidate >= PX_PER_TICK * sPerPx) ?? 21_600;
  const marginS = 28 * sPerPx;
  const ticks = [];
  for (let at = Math.ceil((from + marginS) / stepS) * stepS; at < to - marginS; at += stepS) {
    ticks.push({ at, text: clockText(at).slice(0, stepS < 60 ? 8 : 5) });
  }
  return ticks;
}

function marksAmong(events: readonly SurveillanceEvent[], { from, to }: Period): SurveillanceEvent[] {
  const byPlace = new Map<number, SurveillanceEvent>();
  for (const event of events) {
    if (event.state !== 'raised' || event.type === 'acknowledged' || event.time < from || event.time > to + 1) continue;
    const place = Math.floor((event.time - from) / Math.max(1, (to - from) / MARK_PLACES));
    const other = byPlace.get(place);
    if (!other || gravity(event) > gravity(other)) byPlace.set(place, event);
  }
  return [...byPlace.values()].sort((a, b) => gravity(a) - gravity(b));
}
