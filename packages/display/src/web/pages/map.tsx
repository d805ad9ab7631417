import { render } from 'preact';
import { loadFonts } from '../map/palette.ts';
import { MapPage } from '../panels/map-page.tsx';
import { readSettings, writeSettings } from '../settings.ts';
import { SHORTEST_RENDER_GAP_MS, throttled } from '../throttled.ts';
import { WorkingPosition } from '../working-position.ts';

/** Tuning: browsers refuse a page that rewrites its address many times a second. */
const ADDRESS_EVERY_MS = 500;

const settings = readSettings(location.search);
document.documentElement.dataset.palette = settings.palette;
await loadFonts();

const draw = throttled(() => render(<MapPage position={position} />, document.body), SHORTEST_RENDER_GAP_MS);
const keepAddress = throttled(() => {
  if (!position.description) return;
  const search = writeSettings({ ...position.settings, time: position.playback?.time });
  if (search !== location.search) history.replaceState(null, '', location.pathname + search);
  document.title = `${position.isSilent ? 'SOUND OFF · ' : ''}${position.description.site.name} · ${position.playback ? 'Playback' : 'Surface display'}`;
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
