import type { JSX } from 'preact';

/** Strokes on a 20 × 20 grid. */
const ICONS = {
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  home: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4M7 12l6-4',
  rotateLeft: 'M4 4v4h4M4.3 8A6.2 6.2 0 1 1 4.6 13',
  rotateRight: 'M16 4v4h-4M15.7 8A6.2 6.2 0 1 0 15.4 13',
  north: 'M10 1.5l3 5H7zM7 18V10l6 8v-8',
  arrow: 'M10 2l4.5 15L10 14l-4.5 3z',
  layers: 'M10 3l7.5 4L10 11 2.5 7zM2.5 10.5L10 14.5l7.5-4M2.5 14L10 18l7.5-4',
  day: 'M13.2 10a3.2 3.2 0 1 1-6.4 0 3.2 3.2 0 0 1 6.4 0M10 2v2M10 16v2M2 10h2M16 10h2M4.3 4.3l1.4 1.4M14.3 14.3l1.4 1.4M4.3 15.7l1.4-1.4M14.3 5.7l1.4-1.4',
  night: 'M16.5 12A7 7 0 1 1 8 3.5 6 6 0 0 0 16.5 12z',
  legend: 'M18 10a8 8 0 1 1-16 0 8 8 0 0 1 16 0M7.8 8a2.2 2.2 0 1 1 3.3 1.9c-.7.4-1.1.9-1.1 1.6M10 14v.2',
  engineer: 'M2 10h3.5L8 4l4 12 2.5-6H18',
  sound: 'M3 8v4h3l4 3.5v-11L6 8zM13 7.5a3.5 3.5 0 0 1 0 5M15.2 5.2a6.7 6.7 0 0 1 0 9.6',
  muted: 'M3 8v4h3l4 3.5v-11L6 8zM13.5 8l4 4M17.5 8l-4 4',
  search: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.7 12.7L17 17',
  close: 'M5 5l10 10M15 5L5 15',
  play: 'M6.5 4l9 6-9 6z',
  pause: 'M7 4.5v11M13 4.5v11',
  back: 'M10 5l-5 5 5 5M15 5l-5 5 5 5',
  on: 'M10 5l5 5-5 5M5 5l5 5-5 5',
  download: 'M10 3v10M6 9l4 4 4-4M4 17h12',
  centre: 'M14.5 10a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10 2v4M10 14v4M2 10h4M14 10h4',
  barrier: 'M2.5 6h15v5h-15zM5 11v6M15 11v6M5 11l4-5M10.5 11l4-5',
  log: 'M4 17v-5M8 17V6M12 17v-8M16 17V3',
  driver: 'M17.5 10a7.5 7.5 0 1 1-15 0 7.5 7.5 0 0 1 15 0M2.6 9h14.8M10 12.5v5M6.5 9a3.5 3.5 0 0 0 7 0',
  user: 'M13 6.5a3 3 0 1 1-6 0 3 3 0 0 1 6 0M4 17a6 5 0 0 1 12 0',
  tick: 'M4.5 10.5l3.5 3.5 7.5-8',
  warning: 'M10 3l8 14H2zM10 8.5v4M10 14.7v.1',
};

export type IconName = keyof typeof ICONS;

export function Icon({ name, turnDeg = 0 }: { name: IconName; turnDeg?: number }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} transform={`rotate(${turnDeg} 10 10)`} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(): void;
  turnDeg?: number;
  disabled?: boolean;
}

export function IconButton({ icon, label, onClick, turnDeg, disabled }: IconButtonProps): JSX.Element {
  return (
    <button class="icon-button" aria-label={label} title={label} onClick={onClick} disabled={disabled}>
      <Icon name={icon} turnDeg={turnDeg} />
    </button>
  );
}

/** Opens another page, and leaves the map where it is. */
export function IconLink({ icon, label, href }: { icon: IconName; label: string; href: string }): JSX.Element {
  return (
    <a class="icon-button" href={href} target="_blank" aria-label={label} title={label}>
      <Icon name={icon} />
    </a>
  );
}
