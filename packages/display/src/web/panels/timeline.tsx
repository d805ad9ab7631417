import { clamp } from '@airport-mlat/site';
import type { Period } from '@airport-mlat/store';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { getJson } from '../api.ts';
import { dateTimeText, parseTime } from '../format.ts';
import { SPEEDS } from '../playback.ts';
import { SEEK_STEP_S } from '../shortcuts.ts';
import { usePolled } from '../use-polled.ts';
import { Choice, Menu } from './controls.tsx';
import { ExportMenu } from './export-menu.tsx';
import { IconButton } from './icon.tsx';
import { TimeTrack } from './time-track.tsx';
import type { PanelProps } from './top-bar.tsx';

const SPANS_S = [600, 3600, 6 * 3600, 24 * 3600];
const SPAN_REFRESH_MS = 2000;

/** The bar under the map: the controls of playback, and the stored history with its events. */
export function Timeline({ position }: PanelProps): JSX.Element {
  const { playback, description } = position;
  const isArchive = description?.source === 'archive';
  const [spanS, setSpanS] = useState(SPANS_S[isArchive ? SPANS_S.length - 1 : 1]);
  const { from, to } = usePolled(() => getJson<Partial<Period>>('api/history'), SPAN_REFRESH_MS).value ?? {};
  const stored = from === undefined || to === undefined ? undefined : { from, to };
  const shown = stored && windowOn(stored, spanS, playback?.time);

  useEffect(() => {
    if (!isArchive || playback || from === undefined) return;
    position.seek(from);
    position.togglePause();
  }, [isArchive, playback, from]);

  const isPlaying = playback?.isPlaying ?? !isArchive;
  return (
    <footer class="timeline">
      <IconButton icon="back" label={`${SEEK_STEP_S} s back (,)`} onClick={() => position.skip(-SEEK_STEP_S)} />
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause (Space)' : 'Play (Space)'}
        onClick={() => position.togglePause()}
      />
      <IconButton
        icon="on"
        label={`${SEEK_STEP_S} s on (.)`}
        disabled={!playback}
        onClick={() => position.skip(SEEK_STEP_S)}
      />
      <Choice
        label="Speed"
        options={SPEEDS}
        chosen={playback?.speed}
        disabled={!playback}
        text={(speed) => `${speed}×`}
        onChoose={(speed) => playback?.setSpeed(speed)}
      />
      {shown ? (
        <>
          <TimeTrack shown={shown} time={playback?.time} onSeek={(time) => position.seek(time)} />
          <Menu
            side="above"
            button={(toggle) => (
              <button class="button" title="Choose the span, or go to a time" onClick={toggle}>
                {spanText(spanS)}
              </button>
            )}
          >
            {(close) => (
              <>
                <h2>Timeline</h2>
                <Choice label="Span" options={SPANS_S} chosen={spanS} text={spanText} onChoose={setSpanS} />
                <GoTo stored={stored} onGo={(time) => (close(), position.seek(time))} />
              </>
            )}
          </Menu>
          <ExportMenu shown={shown} />
        </>
      ) : (
        <p class="hint spring">Nothing has been stored yet.</p>
      )}
      {!isArchive && (
        <button class="button primary" disabled={!playback} onClick={() => position.returnToLive()}>
          Back to {description?.source}
        </button>
      )}
    </footer>
  );
}

function GoTo({ stored, onGo }: { stored: Period; onGo(time: number): void }): JSX.Element {
  const [text, setText] = useState(dateTimeText(stored.to));
  const time = parseTime(text, stored.to);
  const isStored = time !== undefined && time >= stored.from && time <= stored.to;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (isStored) onGo(time);
      }}
    >
      <label class="field">
        <span>Go to</span>
        <input value={text} onInput={({ currentTarget }) => setText(currentTarget.value)} />
        <button class="button" disabled={!isStored}>
          Go
        </button>
      </label>
      <p class="hint">Stored since {dateTimeText(stored.from)} UTC</p>
    </form>
  );
}

function spanText(spanS: number): string {
  return spanS < 3600 ? `${spanS / 60} min` : `${spanS / 3600} h`;
}

/** The latest span, or else a fixed page of the history, so that the timeline does not slide under a drag. */
function windowOn(stored: Period, spanS: number, time = stored.to): Period {
  const pageEnd = (Math.floor(time / spanS) + 1) * spanS;
  const to = time >= stored.to - spanS ? stored.to : clamp(pageEnd, stored.from + spanS, stored.to);
  return { from: Math.max(stored.from, to - spanS), to };
}
