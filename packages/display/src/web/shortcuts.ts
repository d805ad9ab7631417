import type { MapView } from './map/map-view.ts';
import { SPEEDS } from './playback.ts';
import type { DisplayedTarget } from './traffic.ts';
import type { WorkingPosition } from './working-position.ts';

export interface Controls {
  position: WorkingPosition;
  map: MapView;
  reveal(target: DisplayedTarget): void;
  toggleLegend(): void;
}

interface Shortcut {
  /** As KeyboardEvent.key gives them, in lower case. The action is told which of them it was. */
  keys: string[];
  shown: string[];
  does: string;
  act(controls: Controls, which: number): void;
}

export const ZOOM_STEP = 1.5;
export const ROTATION_STEP_DEG = 5;
export const SEEK_STEP_S = 10;
const PAN_STEP_PX = 80;

export const SHORTCUTS: Shortcut[] = [
  {
    keys: ['a'],
    shown: ['A'],
    does: 'Acknowledge alarms',
    act: ({ position }) => {
      if (!position.playback) for (const alarm of position.waitingAlarms) void position.acknowledge(alarm);
    },
  },
  { keys: ['/'], shown: ['/'], does: 'Search', act: () => document.querySelector<HTMLElement>('#search')?.focus() },
  {
    keys: ['c'],
    shown: ['C'],
    does: 'Centre on the selection',
    act: ({ position: { selected }, map }) => selected && map.centreOn(selected),
  },
  {
    keys: ['y'],
    shown: ['Y'],
    does: 'Its hyperbolas',
    act: ({ position }) => position.set({ hyperbolas: !position.settings.hyperbolas }),
  },
  {
    keys: ['escape'],
    shown: ['Esc'],
    does: 'Deselect, or stop drawing',
    act: ({ position }) => (position.drawing ? position.draw(undefined) : position.select(undefined)),
  },
  {
    keys: ['arrowleft', 'arrowright', 'arrowup', 'arrowdown'],
    shown: ['Arrows'],
    does: 'Pan',
    act: ({ map }, which) => {
      const stepPx = which % 2 === 0 ? PAN_STEP_PX : -PAN_STEP_PX;
      map.move((viewport) => (which < 2 ? viewport.panned(stepPx, 0) : viewport.panned(0, stepPx)));
    },
  },
  {
    keys: ['-', '+', '='],
    shown: ['+', '−'],
    does: 'Zoom',
    act: ({ map }, which) => map.move((viewport) => viewport.zoomed(which === 0 ? 1 / ZOOM_STEP : ZOOM_STEP)),
  },
  {
    keys: ['q', 'e'],
    shown: ['Q', 'E'],
    does: 'Rotate',
    act: ({ map }, which) => map.move((viewport) => viewport.rotated((which === 0 ? 1 : -1) * ROTATION_STEP_DEG)),
  },
  {
    keys: ['n'],
    shown: ['N'],
    does: 'North up',
    act: ({ map }) => map.move((viewport) => viewport.with({ rotationDeg: 0 })),
  },
  { keys: ['h'], shown: ['H'], does: 'Whole airport', act: ({ map }) => map.goHome() },
  { keys: ['d'], shown: ['D'], does: 'Day or night', act: ({ position }) => position.togglePalette() },
  { keys: ['i'], shown: ['I'], does: 'Approach inset', act: ({ position }) => position.toggle('inset') },
  { keys: ['r'], shown: ['R'], does: 'Release dragged labels', act: ({ map }) => map.targets.releaseLabels() },
  { keys: [' '], shown: ['Space'], does: 'Pause or play', act: ({ position }) => position.togglePause() },
  {
    keys: [',', '.'],
    shown: [',', '.'],
    does: `${SEEK_STEP_S} s back or on`,
    act: ({ position }, which) => position.skip(which === 0 ? -SEEK_STEP_S : SEEK_STEP_S),
  },
  {
    keys: SPEEDS.map((_, index) => String(index + 1)),
    shown: [`1–${SPEEDS.length}`],
    does: 'Playback speed',
    act: ({ position }, which) => position.playback?.setSpeed(SPEEDS[which]),
  },
  { keys: ['l'], shown: ['L'], does: 'Back to live', act: ({ position }) => position.returnToLive() },
  { keys: ['?'], shown: ['?'], does: 'This legend', act: (controls) => controls.toggleLegend() },
];

export function handleKey(event: KeyboardEvent, controls: Controls): void {
  const { target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  const key = event.key.toLowerCase();
  const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (ctrlKey || metaKey || altKey || defaultPrevented || isTyping) return;
  // Space presses a button that was reached by keyboard.
  if (key === ' ' && target instanceof HTMLButtonElement) return;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.act(controls, shortcut.keys.indexOf(key));
}
