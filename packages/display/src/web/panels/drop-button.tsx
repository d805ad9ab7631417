import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { DisplayedTarget } from '../traffic.ts';
import type { PanelProps } from './top-bar.tsx';

/** It asks first, as the runway may then read "Free". A double click drops nothing. */
export function DropButton({ position, target }: PanelProps & { target: DisplayedTarget }): JSX.Element | null {
  const [askedOf, setAskedOf] = useState<number>();
  const question = useRef<HTMLDivElement>(null);
  useEffect(() => void question.current?.scrollIntoView({ block: 'nearest' }), [askedOf]);
  const { lost, name, report } = target;
  if (!lost || !position.canAct) return null;
  if (askedOf !== report.track) {
    return (
      <div class="drop">
        <button class="button" onClick={() => setAskedOf(report.track)}>
          Drop {name}…
        </button>
      </div>
    );
  }
  const drop = (): void => {
    setAskedOf(undefined);
    void position.act({ kind: 'drop', address: lost.report.address, since: lost.since });
  };
  return (
    <div class="drop" ref={question}>
      <p>
        Drop {name} only if you know that it has left runway {lost.runways.join(' and ')}.
      </p>
      <button class="button" onClick={() => setAskedOf(undefined)}>
        Keep it
      </button>
      <button class="button primary" onClick={({ detail }) => detail < 2 && drop()}>
        It has left
      </button>
    </div>
  );
}
