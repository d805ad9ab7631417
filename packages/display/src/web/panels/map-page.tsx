import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Scope } from '../map/scope.ts';
import { handleKey, type Controls } from '../shortcuts.ts';
import { AlarmList } from './alarm-list.tsx';
import { Banners } from './banners.tsx';
import { classes } from './controls.tsx';
import { DrawingBar } from './drawing-bar.tsx';
import { InForce } from './in-force.tsx';
import { Legend } from './legend.tsx';
import { ScaleBar } from './scale-bar.tsx';
import { TargetDetails } from './target-details.tsx';
import { TargetList } from './target-list.tsx';
import { Timeline } from './timeline.tsx';
import { ToolRail } from './tool-rail.tsx';
import { TopBar, type PanelProps } from './top-bar.tsx';
import { UnplacedList } from './unplaced-list.tsx';

export function MapPage({ position }: PanelProps): JSX.Element {
  const { traffic, description, playback } = position;
  const stage = useRef<HTMLElement>(null);
  const [map, inset] = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  const [scope, setScope] = useState<Scope>();
  const [showsLegend, setShowsLegend] = useState(false);
  const controls = useMemo<Controls | undefined>(
    () =>
      scope && {
        position,
        map: scope.map,
        reveal: (target) => scope.reveal(target),
        toggleLegend: () => setShowsLegend((shows) => !shows),
      },
    [scope],
  );
  const corner = useMemo(
    () => scope?.freestCorner(),
    [scope, scope?.map.viewport.width, scope?.map.viewport.height, scope?.inset.viewport.width],
  );

  useLayoutEffect(() => {
    if (!traffic || !map.current || !inset.current) return undefined;
    const opened = new Scope(map.current, inset.current, position, traffic);
    setScope(opened);
    return () => opened.close();
  }, [traffic]);
  useEffect(() => scope?.setCovered(stage.current?.querySelectorAll('.covers') ?? []));
  useLayoutEffect(() => {
    if (!controls) return undefined;
    const onKey = (event: KeyboardEvent): void =>
      showsLegend && event.key === 'Escape' ? setShowsLegend(false) : handleKey(event, controls);
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [controls, showsLegend]);

  const isRecorded = playback !== undefined || (description && description.source !== 'live');
  const hasInset = position.shows('inset') && (description?.site.layout.runways.length ?? 0) > 0;
  return (
    <div class={classes('map-page', isRecorded && 'is-recorded', position.isStale && !isRecorded && 'is-stale')}>
      <TopBar position={position} />
      {controls && <ToolRail {...controls} />}
      <main class="stage" ref={stage}>
        <canvas class={classes('map', position.drawing && 'drawing')} ref={map} role="img" aria-label="Surface map" />
        <figure class={classes('inset', corner, hasInset && 'covers')} hidden={!hasInset}>
          <canvas ref={inset} role="img" aria-label="Approaches" />
          <figcaption>Approaches</figcaption>
        </figure>
        {scope && <ScaleBar viewport={scope.map.viewport} />}
        <p class="attribution covers">{description?.site.layout.attribution}</p>
        <Banners position={position} />
        <DrawingBar position={position} />
        {showsLegend && <Legend onClose={() => setShowsLegend(false)} />}
      </main>
      <aside class="side">
        {controls && (
          <>
            <div class="side-part">
              <AlarmList {...controls} />
              <InForce position={position} />
            </div>
            <div class="side-part">
              <TargetList {...controls} />
              <UnplacedList position={position} />
            </div>
            <TargetDetails {...controls} />
          </>
        )}
      </aside>
      {description?.hasHistory && <Timeline position={position} />}
    </div>
  );
}
