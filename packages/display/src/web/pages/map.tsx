import { render } from 'preact';
import { loadFonts } from '../map/palette.ts';
import { MapPage } from '../panels/map-page.tsx';
import { readSettings, writeSettings } from '../settings.ts';
import { WorkingPosition } from '../working-position.ts';

/** Tuning: the panels need not keep up with a drag or with fast playback. */
const SHORTEST_RENDER_GAP_MS = 80;

/** Tuning: browsers refuse a page that rewrites its address many times a second. */
const ADDRESS_EVERY_MS = 500;

/** Runs the action soon after a call, and no more often than this. */
function throttled(action: () => void, gapMs: number): () => void {
  let isDue = false;
  let doneAtMs = -Infinity;
  const run = (): void => {
    [isDue, doneAtMs] = [false, performance.now()];
    action();
  };
  return () => {
    if (!isDue) setTimeout(run, doneAtMs + gapMs - performance.now());
    isDue = true;
  };
}

const settings = readSettings(location.search);
document.documentElement.dataset.palette = settings.palette;
await loadFonts();

const draw = throttled(() => render(<MapPage position={position} />, document.body), SHORTEST_RENDER_GAP_MS);
const keepAddress = throttled(() => {
  if (!position.description) return;
  const search = writeSettings({ ...position.settings, time: position.playback?.time });
  if (search !== location.search) history.replaceState(null, '', location.pathname + search);
  document.title = `${position.description.site.name} · ${position.playback ? 'Playback' : 'Surface display'}`;
}, ADDRESS_EVERY_MS);
const position = new WorkingPosition(settings, () => {
  draw();
  keepAddress();
});
draw();

// A button that kept the focus after a click would be pressed again by Space, which is meant to pause.
addEventListener('click', ({ detail }) => {
  if (detail > 0 && document.activeElement instanceof HTMLButtonElement) document.activeElement.blur();
});
