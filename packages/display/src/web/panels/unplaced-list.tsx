import { REASONS } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { addressOf } from '../traffic.ts';
import type { PanelProps } from './top-bar.tsx';

/** Limit: more than anyone reads. Those on the ground come first. */
const MOST_LISTED = 50;

/** Senders that are heard and are not on the map. It is always there, so that the list above it keeps still. */
export function UnplacedList({ position }: PanelProps): JSX.Element | null {
  const { picture, description, isStale } = position;
  if (!picture?.unplaced) return null;
  const senders = picture.unplaced.toSorted(
    (a, b) => Number(b.onGround === true) - Number(a.onGround === true) || a.address.localeCompare(b.address),
  );
  const grounded = senders.filter(({ onGround }) => onGround).length;
  return (
    <details class="unplaced">
      <summary>
        <h2>Heard, not placed</h2>
        <span class={grounded > 0 ? 'count caution' : 'count'}>
          {isStale ? 'Unknown' : senders.length || 'None'}
          {!isStale && grounded > 0 && ` (${grounded} on the ground)`}
        </span>
      </summary>
      <ul>
        {senders.slice(0, MOST_LISTED).map((sender) => {
          const { address, callsign, squawk, onGround, altitudeFt, receivers, reason } = sender;
          const name = description?.site.vehicles[address] ?? callsign;
          const height = onGround ? 'ground' : altitudeFt !== undefined && `${altitudeFt} ft`;
          return (
            <li key={addressOf(sender)}>
              <code>{[name, addressOf(sender), squawk, height].filter(Boolean).join(' · ')}</code>
              <p class="hint">
                {receivers.join(', ')}: {REASONS[reason] ?? reason}
              </p>
            </li>
          );
        })}
      </ul>
    </details>
  );
}
