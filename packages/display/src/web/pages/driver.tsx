import { render } from 'preact';
import { DriverPage } from '../driver/driver-page.tsx';
import { Driver } from '../driver/driver.ts';
import { loadFonts } from '../map/palette.ts';
import { readSettings } from '../settings.ts';
import { SHORTEST_RENDER_GAP_MS, throttled } from '../throttled.ts';

const settings = readSettings(location.search);
document.documentElement.dataset.palette = settings.palette;
await loadFonts();

/** The address holds the choice, so that a bookmark in the cab opens on the right vehicle. */
function keepAddress(): void {
  const url = new URL(location.pathname, location.href);
  if (driver.vehicle !== undefined) url.searchParams.set('vehicle', driver.vehicle);
  if (driver.position.settings.palette === 'day') url.searchParams.set('palette', 'day');
  if (url.href !== location.href) history.replaceState(null, '', url);
}

const draw = throttled(() => {
  render(<DriverPage driver={driver} />, document.body);
  keepAddress();
}, SHORTEST_RENDER_GAP_MS);
const driver = new Driver(settings, new URLSearchParams(location.search).get('vehicle') || undefined, draw);
draw();

// A phone that sleeps gives no warning. Browsers offer the lock over HTTPS only, and end it when the page is hidden.
const keepAwake = (): void => void navigator.wakeLock?.request().catch(() => undefined);
document.addEventListener('visibilitychange', keepAwake);
keepAwake();
