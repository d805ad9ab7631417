import type { JSX } from 'preact';
import { BADGE_PATHS, BADGE_RADIUS_PX, SHAPE_PATHS, type Badge, type Role, type Shape } from '../map/symbols.ts';
import { classes } from './controls.tsx';

const SIZES: Record<Shape, number> = { aircraft: 1, disc: 0.55, vehicle: 0.6, unknown: 0.75, pointer: 0.75 };

/** A target's symbol, as the map draws it. */
export function Swatch({
  shape,
  role,
  isHollow,
}: {
  shape: Shape;
  role: Role | 'alarm';
  isHollow?: boolean;
}): JSX.Element {
  return (
    <svg class={classes('swatch', role, isHollow && 'hollow')} viewBox="-0.55 -0.55 1.1 1.1" aria-hidden="true">
      <path d={SHAPE_PATHS[shape]} transform={`scale(${SIZES[shape]})`} />
    </svg>
  );
}

export const BADGE_WORDS: Record<Badge, string> = {
  verified: 'ADS-B, verified',
  unverified: 'ADS-B, unverified',
  lost: 'Lost',
};

export function BadgeMark({ badge }: { badge: Badge | undefined }): JSX.Element | null {
  if (!badge) return null;
  return (
    <svg class={classes('badge', badge)} viewBox="-6 -6 12 12" role="img">
      <title>{BADGE_WORDS[badge]}</title>
      <circle r={BADGE_RADIUS_PX} />
      <path d={BADGE_PATHS[badge]} />
    </svg>
  );
}
