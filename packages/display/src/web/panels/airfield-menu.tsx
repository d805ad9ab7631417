import { INHIBITABLE_ALERTS, type Inhibition } from '@airport-mlat/model';
import type { Layout } from '@airport-mlat/site';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { kindOf } from '../../alarm-kinds.ts';
import type { MapPicture } from '../../protocol.ts';
import { Menu } from './controls.tsx';
import { IconButton } from './icon.tsx';
import type { PanelProps } from './top-bar.tsx';

/** Limit: the server's, for an area's name. */
const LONGEST_NAME = 40;

const COLLATOR = new Intl.Collator('en', { numeric: true });

interface FormProps extends PanelProps {
  layout: Layout;
  picture: MapPicture;
  close(): void;
}

/** Where a controller sets the runways in use, closes taxiways and areas, and inhibits alerts. */
export function AirfieldMenu({ position }: PanelProps): JSX.Element {
  const { picture, description, canAct } = position;
  const label = 'Runways in use, closures and inhibitions';
  return (
    <Menu side="beside" button={(toggle) => <IconButton icon="barrier" label={label} onClick={toggle} />}>
      {(close) => {
        if (!canAct || !description) return <p class="hint">{position.whyNoActions}</p>;
        if (!picture) return <p class="hint">There is no picture yet.</p>;
        const props = { position, picture, close, layout: description.site.layout };
        return (
          <>
            <RunwaysInUse {...props} />
            <CloseTaxiway {...props} />
            <WorkArea {...props} />
            <Inhibit {...props} />
          </>
        );
      }}
    </Menu>
  );
}

function Form(props: { title: string; onSubmit(): void; children: ComponentChildren }): JSX.Element {
  return (
    <form class="decision" aria-label={props.title} onSubmit={(event) => (event.preventDefault(), props.onSubmit())}>
      <h2>{props.title}</h2>
      {props.children}
    </form>
  );
}

/** All are set in one step, as a change of direction made end by end would raise alarms in between. */
function RunwaysInUse({ position, layout, picture, close }: FormProps): JSX.Element | null {
  const now = picture.runways.flatMap(({ inUse = [] }) => inUse);
  const [ends, setEnds] = useState(now);
  if (layout.runways.length === 0) return null;
  const toggle = (end: string): void =>
    setEnds(ends.includes(end) ? ends.filter((one) => one !== end) : [...ends, end]);
  return (
    <Form title="Runways in use" onSubmit={() => (close(), void position.act({ kind: 'runways-in-use', ends }))}>
      <div class="ends">
        {layout.runways.map((runway) => (
          <div class="choice">
            {runway.ends.map(({ designator }) => (
              <button type="button" aria-pressed={ends.includes(designator)} onClick={() => toggle(designator)}>
                {designator}
              </button>
            ))}
          </div>
        ))}
        <button class="button" disabled={ends.toSorted().join() === now.toSorted().join()}>
          Set
        </button>
      </div>
      {ends.length === 0 && <p class="hint">With none set, no runway is the wrong one.</p>}
    </Form>
  );
}

function CloseTaxiway({ position, layout, picture, close }: FormProps): JSX.Element | null {
  const [taxiway, setTaxiway] = useState('');
  const open = [...new Set(layout.taxiways.flatMap(({ name }) => name ?? []))]
    .filter((name) => !picture.closedTaxiways?.includes(name))
    .sort(COLLATOR.compare);
  if (open.length === 0) return null;
  return (
    <Form
      title="Close a taxiway"
      onSubmit={() => (close(), void position.act({ kind: 'taxiway', taxiway, closed: true }))}
    >
      <div class="field">
        <select aria-label="Taxiway" onChange={({ currentTarget }) => setTaxiway(currentTarget.value)}>
          <option value="">Choose…</option>
          {open.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        <button class="button" disabled={!taxiway}>
          Close
        </button>
      </div>
    </Form>
  );
}

function WorkArea({ position, picture, close }: FormProps): JSX.Element {
  const area = useAreaName('Work area', picture.workAreas?.map(({ name }) => name) ?? []);
  const { name } = area;
  const draw = (): void => {
    close();
    position.draw({
      title: name,
      corners: [],
      actionFor: (corners) => ({ kind: 'work-area', name, closed: true, corners }),
    });
  };
  return (
    <Form title="Close a work area" onSubmit={draw}>
      {area.field}
    </Form>
  );
}

function Inhibit({ position, layout, picture, close }: FormProps): JSX.Element {
  const [alert, setAlert] = useState<Inhibition['alert']>('runway-conflict');
  const [chosen, setChosen] = useState('');
  const taken = picture.inhibitions?.flatMap((one) => (one.alert === alert && one.area ? one.area.name : [])) ?? [];
  const area = useAreaName('Area', taken);
  const names = alert === 'runway-conflict' ? layout.runways.map(({ name }) => name) : [];
  const pairs = names.flatMap((first, index) => names.slice(index + 1).map((second) => [first, second] as const));
  const runways = pairs.find((pair) => pair.join() === chosen);
  const action = { kind: 'inhibit', alert, inhibited: true } as const;
  const submit = (): void => {
    close();
    if (runways) return void position.act({ ...action, runways });
    const title = `No "${kindOf({ type: alert }).title}" in ${area.name}`;
    position.draw({ title, corners: [], actionFor: (corners) => ({ ...action, area: { name: area.name, corners } }) });
  };
  return (
    <Form title="Inhibit an alert" onSubmit={submit}>
      <div class="field">
        <select
          aria-label="Alert"
          onChange={({ currentTarget }) => setAlert(INHIBITABLE_ALERTS[currentTarget.selectedIndex])}
        >
          {INHIBITABLE_ALERTS.map((type) => (
            <option>{kindOf({ type }).title}</option>
          ))}
        </select>
      </div>
      {pairs.length > 0 && (
        <div class="field">
          <select aria-label="Where" value={chosen} onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
            <option value="">In an area</option>
            {pairs.map((pair) => (
              <option value={pair.join()}>Between {pair.join(' and ')}</option>
            ))}
          </select>
        </div>
      )}
      {runways ? <button class="button">Inhibit</button> : area.field}
    </Form>
  );
}

/** A name that is taken is refused here, as the server would move that area. */
function useAreaName(stem: string, taken: readonly string[]): { name: string; field: JSX.Element } {
  const [typed, setTyped] = useState('');
  let number = 1;
  while (taken.includes(`${stem} ${number}`)) number++;
  const name = typed.trim() || `${stem} ${number}`;
  const field = (
    <>
      <div class="field">
        <input
          aria-label="Name of the area"
          placeholder={name}
          maxLength={LONGEST_NAME}
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button class="button" disabled={taken.includes(name)}>
          Draw
        </button>
      </div>
      {taken.includes(name) && <p class="hint caution">Another area has that name.</p>}
    </>
  );
  return { name, field };
}
