import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { toneOf } from '../../alarm-kinds.ts';
import { knots } from '../format.ts';
import { MOVEMENT_MARKS } from '../map/label-text.ts';
import { badgeOf, roleOf } from '../map/symbols.ts';
import type { Controls } from '../shortcuts.ts';
import { isSearchHit, type DisplayedTarget, type Traffic } from '../traffic.ts';
import { classes } from './controls.tsx';
import { Icon, IconButton } from './icon.tsx';
import { BadgeMark, Swatch } from './swatch.tsx';

/** As in the style sheet. Only the rows in sight exist, so that a thousand targets cost no more than fifty. */
const ROW_PX = 26;
const SPARE_ROWS = 5;

const TYPE_ORDER = ['lost', 'arrival', 'departure', 'aircraft', 'vehicle', 'unknown', 'parked'];
const COLLATOR = new Intl.Collator('en', { numeric: true });

/** What each column sorts by. Targets that tie, and the first column's, go by name. */
const COLUMNS = {
  Target: () => 0,
  Type: (target: DisplayedTarget) => TYPE_ORDER.indexOf(typeOf(target)),
  kt: ({ report, isMoving }: DisplayedTarget) => (isMoving ? knots(report.speedMps) : 0),
  ft: ({ report }: DisplayedTarget) => (report.onGround ? -1e6 : report.heightM),
};

interface Order {
  column: keyof typeof COLUMNS;
  sign: 1 | -1;
}

export function TargetList({ position, reveal }: Controls): JSX.Element {
  const { traffic, search, selectedTrack } = position;
  const [order, setOrder] = useState<Order>({ column: 'Type', sign: 1 });
  const [scrollPx, setScrollPx] = useState(0);
  const all = [...(traffic?.targets.values() ?? [])];
  const listed = sorted(search ? all.filter((target) => isSearchHit(target, search)) : all, order);
  const rowsInSight = Math.ceil(innerHeight / ROW_PX) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(Math.floor(scrollPx / ROW_PX) - SPARE_ROWS, listed.length - rowsInSight));

  const pick = (target: DisplayedTarget): void => {
    position.select(target);
    reveal(target);
  };
  const onSearchKey = ({ key, currentTarget }: TargetedKeyboardEvent<HTMLInputElement>): void => {
    if (key === 'Enter' && listed.length > 0) pick(listed[0]);
    if (key === 'Escape') position.setSearch('');
    if (key === 'Enter' || key === 'Escape') currentTarget.blur();
  };
  const sortBy = (column: Order['column']): void => {
    const firstSign = column === 'kt' || column === 'ft' ? -1 : 1;
    setOrder({ column, sign: column === order.column ? (order.sign === 1 ? -1 : 1) : firstSign });
  };

  return (
    <section class={classes('targets', position.isStale && 'stale')} aria-label="Targets">
      <header>
        <h2>Targets</h2>
        <span class="count">{search ? `${listed.length} of ${all.length}` : all.length}</span>
      </header>
      <div class="search">
        <Icon name="search" />
        <input
          id="search"
          role="searchbox"
          aria-label="Search targets"
          placeholder="Callsign, address or squawk"
          autocomplete="off"
          spellcheck={false}
          value={search}
          onInput={({ currentTarget }) => position.setSearch(currentTarget.value)}
          onKeyDown={onSearchKey}
        />
        {search && <IconButton icon="close" label="Clear the search" onClick={() => position.setSearch('')} />}
      </div>
      <div class="columns">
        {(Object.keys(COLUMNS) as Order['column'][]).map((column) => (
          <button
            aria-label={`Sort by ${column}`}
            aria-pressed={column === order.column}
            onClick={() => sortBy(column)}
          >
            {column}
            {column === order.column && <i class={order.sign > 0 ? 'rising' : 'falling'} />}
          </button>
        ))}
      </div>
      <div class="rows" onScroll={({ currentTarget }) => setScrollPx(currentTarget.scrollTop)}>
        <div
          role="listbox"
          aria-label="Targets"
          style={{ height: `${listed.length * ROW_PX}px`, paddingTop: `${first * ROW_PX}px` }}
        >
          {traffic &&
            listed
              .slice(first, first + rowsInSight)
              .map((target) => (
                <Row
                  key={target.report.track}
                  target={target}
                  traffic={traffic}
                  isSelected={target.report.track === selectedTrack}
                  onPick={pick}
                />
              ))}
        </div>
        {listed.length === 0 && <p class="hint">{all.length > 0 ? 'No target matches.' : 'No targets.'}</p>}
      </div>
    </section>
  );
}

interface RowProps {
  target: DisplayedTarget;
  traffic: Traffic;
  isSelected: boolean;
  onPick(target: DisplayedTarget): void;
}

function Row({ target, traffic, isSelected, onPick }: RowProps): JSX.Element {
  const { report, name, emergency, alarm, isMoving, isParked } = target;
  const role = roleOf(report);
  const mark = report.movement && !isParked ? MOVEMENT_MARKS[report.movement] : '';
  return (
    <button
      class={classes(
        'row',
        emergency ? 'alarm' : alarm && toneOf(alarm),
        !isMoving && 'standing',
        isParked && 'parked',
      )}
      role="option"
      aria-selected={isSelected}
      onClick={() => onPick(target)}
    >
      <span class={`name ${role}`}>
        <Swatch shape={report.kind} role={role} isHollow={report.coasting} />
        <b>{name}</b>
        <BadgeMark badge={badgeOf(target)} />
      </span>
      <span class="type">
        {emergency?.toLowerCase().replace(/^(\d+).*/, 'Squawk $1') ?? `${typeOf(target)} ${mark}`}
      </span>
      <span>{isMoving ? knots(report.speedMps) : 0}</span>
      <span>{report.onGround ? '' : traffic.altitudeText(report)}</span>
    </button>
  );
}

function typeOf({ isParked, report, lost }: DisplayedTarget): string {
  return lost ? 'lost' : isParked ? 'parked' : roleOf(report);
}

/** Targets in trouble stay on top in any order. */
function sorted(targets: DisplayedTarget[], { column, sign }: Order): DisplayedTarget[] {
  const trouble = ({ emergency, alarm }: DisplayedTarget): number =>
    emergency || (alarm && toneOf(alarm) === 'alarm') ? 1 : 0;
  const keyOf: (target: DisplayedTarget) => number = COLUMNS[column];
  const nameSign = column === 'Target' ? sign : 1;
  return targets.sort(
    (a, b) => trouble(b) - trouble(a) || sign * (keyOf(a) - keyOf(b)) || nameSign * COLLATOR.compare(a.name, b.name),
  );
}
