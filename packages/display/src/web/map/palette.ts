export type PaletteName = 'night' | 'day';

/** Each is a custom property in styles/palettes.css, so that the canvas and the panels cannot drift apart. */
const COLOURS = [
  'ground',
  'grid',
  'apron',
  'taxiway',
  'guideline',
  'runway',
  'marking',
  'occupied',
  'building',
  'buildingEdge',
  'hold',
  'name',
  'faintName',
  'sensor',
  'text',
  'label',
  'aircraft',
  'arrival',
  'departure',
  'vehicle',
  'unknown',
  'stale',
  'selection',
  'caution',
  'onCaution',
  'alarm',
  'onAlarm',
  'notice',
  'onNotice',
  'light',
] as const;

export type Palette = Record<(typeof COLOURS)[number], string>;

export const SANS = '"IBM Plex Sans", system-ui, sans-serif';
export const MONO = '"IBM Plex Mono", ui-monospace, monospace';

export function cssColour(name: string): string {
  const property = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return getComputedStyle(document.documentElement).getPropertyValue(property).trim();
}

/** Switches the page to a palette, and gives its colours for the canvas. */
export function applyPalette(name: PaletteName): Palette {
  document.documentElement.dataset.palette = name;
  return Object.fromEntries(COLOURS.map((colour) => [colour, cssColour(colour)])) as Palette;
}

/** A canvas does not draw again when a font arrives, so the first drawing waits for them. */
export async function loadFonts(): Promise<void> {
  const fonts = [`400 12px ${SANS}`, `600 12px ${SANS}`, `500 12px ${MONO}`];
  await Promise.allSettled(fonts.map((font) => document.fonts.load(font)));
}
