import type { JSX } from 'preact';
import type { Viewport } from '../map/viewport.ts';
import { LAYERS, type Layer } from '../settings.ts';
import { ROTATION_STEP_DEG, ZOOM_STEP, type Controls } from '../shortcuts.ts';
import { AirfieldMenu } from './airfield-menu.tsx';
import { Menu, Switch } from './controls.tsx';
import { IconButton, IconLink } from './icon.tsx';

const LAYER_NAMES: Record<Layer, string> = {
  names: 'Taxiway and stand names',
  receivers: 'Receivers',
  standing: 'Labels of standing targets',
  inset: 'Approach inset',
};

export function ToolRail({ position, map, toggleLegend }: Controls): JSX.Element {
  const move = (change: (viewport: Viewport) => Viewport) => () => map.move(change);
  const isDay = position.settings.palette === 'day';
  return (
    <nav class="tool-rail" aria-label="Map">
      <AirfieldMenu position={position} />
      <hr />
      <IconButton icon="home" label="Whole airport (H)" onClick={() => map.goHome()} />
      <IconButton icon="plus" label="Zoom in (+)" onClick={move((viewport) => viewport.zoomed(ZOOM_STEP))} />
      <IconButton icon="minus" label="Zoom out (−)" onClick={move((viewport) => viewport.zoomed(1 / ZOOM_STEP))} />
      <div class="turns">
        <hr />
        <IconButton
          icon="rotateLeft"
          label="Rotate left (Q)"
          onClick={move((viewport) => viewport.rotated(ROTATION_STEP_DEG))}
        />
        <IconButton
          icon="north"
          label="North up (N)"
          turnDeg={-map.viewport.rotationDeg}
          onClick={move((viewport) => viewport.with({ rotationDeg: 0 }))}
        />
        <IconButton
          icon="rotateRight"
          label="Rotate right (E)"
          onClick={move((viewport) => viewport.rotated(-ROTATION_STEP_DEG))}
        />
      </div>
      <hr />
      <Menu side="beside" button={(toggle) => <IconButton icon="layers" label="Layers" onClick={toggle} />}>
        {() =>
          LAYERS.map((layer) => (
            <Switch label={LAYER_NAMES[layer]} isOn={position.shows(layer)} onToggle={() => position.toggle(layer)} />
          ))
        }
      </Menu>
      <IconButton
        icon={isDay ? 'night' : 'day'}
        label={isDay ? 'Night colours (D)' : 'Day colours (D)'}
        onClick={() => position.togglePalette()}
      />
      <span class="spring" />
      {position.description?.hasHistory && <IconLink icon="log" href="movements" label="Movement log" />}
      <IconLink icon="driver" href="driver" label="Driver's view" />
      <IconLink icon="engineer" href="engineer" label="Engineer's page" />
      <IconButton icon="legend" label="Legend and keys (?)" onClick={toggleLegend} />
    </nav>
  );
}
