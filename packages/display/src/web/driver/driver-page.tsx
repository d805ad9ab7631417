import { clamp } from '@airport-mlat/site';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { SoundOff } from '../panels/banners.tsx';
import { classes } from '../panels/controls.tsx';
import { IconButton } from '../panels/icon.tsx';
import { Mode } from '../panels/top-bar.tsx';
import { UserMenu } from '../panels/user-menu.tsx';
import { ZOOM_STEP } from '../shortcuts.ts';
import { addressOf } from '../traffic.ts';
import { DriverMap } from './driver-map.ts';
import type { Driver } from './driver.ts';

/** Limit: the range of the view's width. */
const NARROWEST_M = 150;
const WIDEST_M = 5000;

interface DriverProps {
  driver: Driver;
}

export function DriverPage({ driver }: DriverProps): JSX.Element {
  const { position, vehicle, own } = driver;
  const { description } = position;
  return (
    <div class={classes('driver-page', position.isStale && 'is-stale')}>
      <header class="top-bar">
        <h1>
          {vehicle === undefined
            ? description?.site.name
            : (own?.name ?? description?.site.vehicles[vehicle] ?? vehicle)}
        </h1>
        <Mode position={position} />
        <span class="spring" />
        {vehicle !== undefined && (
          <button class="link" onClick={() => driver.choose(undefined)}>
            Change vehicle
          </button>
        )}
        <UserMenu user={description?.user} />
      </header>
      {vehicle === undefined ? <VehiclePicker driver={driver} /> : <Driving driver={driver} />}
    </div>
  );
}

function Driving({ driver }: DriverProps): JSX.Element {
  const { position, warning, own } = driver;
  const { traffic, settings } = position;
  const canvas = useRef<HTMLCanvasElement>(null);
  const map = useRef<DriverMap>(null);
  useLayoutEffect(() => {
    if (!traffic || !canvas.current) return undefined;
    const opened = (map.current = new DriverMap(canvas.current, position, traffic, () => driver.own));
    return () => opened.close();
  }, [traffic]);
  const zoom = (factor: number) => (): void => {
    if (map.current) map.current.widthM = clamp(map.current.widthM / factor, NARROWEST_M, WIDEST_M);
  };
  const isDay = settings.palette === 'day';
  return (
    <>
      <section class={classes('driver-warning', warning.tone)} role="alert">
        <b>{warning.title}</b> <p>{warning.text}</p>
      </section>
      <main class="stage">
        <canvas class="map" ref={canvas} role="img" aria-label="Surface map" />
        <div class="banners">
          <SoundOff position={position} isAlarming={warning.tone === 'alarm'} />
          {own?.report.source === 'adsb' && !own.report.verified && (
            <p class="banner caution">Your position is your own ADS-B, unverified.</p>
          )}
        </div>
        <nav class="driver-tools" aria-label="Map">
          {driver.isSounding && !position.isSilent && (
            <button class="button primary" onClick={() => driver.hush()}>
              Silence this warning
            </button>
          )}
          <IconButton
            icon={isDay ? 'night' : 'day'}
            label={isDay ? 'Night colours' : 'Day colours'}
            onClick={() => position.togglePalette()}
          />
          <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_STEP)} />
          <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_STEP)} />
        </nav>
        <p class="attribution">{position.description?.site.layout.attribution}</p>
      </main>
    </>
  );
}

/** The site file's vehicles, heard or not, and whatever else on the ground is no aircraft. */
function VehiclePicker({ driver }: DriverProps): JSX.Element {
  const { description, traffic } = driver.position;
  const seen = [...(traffic?.targets.values() ?? [])].filter(
    ({ report }) => report.onGround && report.kind !== 'aircraft',
  );
  const unseen = Object.entries(description?.site.vehicles ?? {}).filter(([digits]) =>
    seen.every(({ report }) => report.address !== digits),
  );
  const choices = [
    ...seen.map(({ name, report }) => ({ name, key: addressOf(report), note: addressOf(report) })),
    // By name, as the site file does not say whether the address is ICAO's.
    ...unseen.map(([, name]) => ({ name, key: name, note: 'not seen now' })),
  ].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return (
    <main class="vehicle-picker">
      <h2>Which vehicle are you in?</h2>
      {choices.map(({ name, key, note }) => (
        <button key={key} class="button" onClick={() => driver.choose(key)}>
          <b>{name}</b> <span class="hint">{note}</span>
        </button>
      ))}
      {choices.length === 0 && <p class="hint">No vehicle is seen. Yours needs a transponder, switched on.</p>}
    </main>
  );
}
