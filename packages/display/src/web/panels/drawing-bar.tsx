import type { JSX } from 'preact';
import type { PanelProps } from './top-bar.tsx';

const FEWEST_CORNERS = 3;

/** An outline that the server refuses stays, to be mended. */
export function DrawingBar({ position }: PanelProps): JSX.Element | null {
  const { drawing, traffic } = position;
  if (!drawing || !traffic) return null;
  const { title, corners } = drawing;
  const finish = async (): Promise<void> => {
    const places = corners.map((corner) => traffic.airfield.frame.fromPlane(...corner));
    if (await position.act(drawing.actionFor(places))) position.draw(undefined);
  };
  return (
    <div class="drawing-bar covers" role="group" aria-label="Drawing">
      <p>
        <b>{title}</b> Click its corners, in order round it.
      </p>
      <button class="button" onClick={() => position.draw(undefined)}>
        Cancel
      </button>
      <button
        class="button"
        disabled={corners.length === 0}
        onClick={() => position.draw({ ...drawing, corners: corners.slice(0, -1) })}
      >
        Undo
      </button>
      <button class="button primary" disabled={corners.length < FEWEST_CORNERS} onClick={() => void finish()}>
        Done
      </button>
    </div>
  );
}
