import type { Evidence } from '@airport-mlat/model';
import type { DisplayedTarget } from '../traffic.ts';
import type { Airfield } from './airfield.ts';
import type { Crowding } from './crowding.ts';
import { traceHyperbolas } from './hyperbolas.ts';
import { paintNames, placeName } from './name.ts';
import { SANS } from './palette.ts';
import { pathOfLines, setStroke, strokeCircle, strokeCross, strokeLine, type Pen } from './pen.ts';
import type { Viewport } from './viewport.ts';

/** Shows what the selected target's position rests on. */
export class EvidenceLayer {
  readonly #airfield: Airfield;
  #traced?: { evidence: Evidence; viewport: Viewport; curves: Path2D };

  constructor(airfield: Airfield) {
    this.#airfield = airfield;
  }

  paint(pen: Pen, target: DisplayedTarget, evidence: Evidence, withHyperbolas: boolean, taken: Crowding): void {
    const { context, viewport, palette } = pen;
    if (withHyperbolas) {
      context.globalAlpha = 0.33;
      setStroke(context, palette.selection, 1);
      context.stroke(this.#curves(viewport, target, evidence));
    }
    const heardBy = [
      ...evidence.used.map(({ receiver }) => ({ receiver, isUsed: true })),
      ...evidence.leftOut.map((receiver) => ({ receiver, isUsed: false })),
    ];
    for (const { receiver, isUsed } of heardBy) {
      const place = this.#airfield.receivers.get(receiver);
      if (!place) continue;
      const at = viewport.toScreen(place);
      const colour = isUsed ? palette.selection : palette.caution;
      context.globalAlpha = isUsed ? 0.16 : 0.45;
      setStroke(context, colour, 1, isUsed ? [] : [2, 4]);
      if (!withHyperbolas) strokeLine(context, at, viewport.toScreen(target.shown));
      context.globalAlpha = 0.85;
      setStroke(context, colour, 1.2);
      if (isUsed) strokeCircle(context, at, 8);
      else strokeCross(context, at, 6);
      const name = placeName(pen, taken, receiver, [at[0], at[1] + 17], {
        font: `600 10px ${SANS}`,
        colour,
        roomPx: 0,
      });
      if (name) paintNames(pen, [name]);
    }
    context.globalAlpha = 1;
  }

  #curves(viewport: Viewport, { report }: DisplayedTarget, evidence: Evidence): Path2D {
    if (this.#traced?.evidence !== evidence || this.#traced.viewport !== viewport) {
      const { site, frame } = this.#airfield;
      const arrivals = evidence.used.flatMap(({ receiver, pseudorangeM }) => {
        const station = site.receivers.find(({ id }) => id === receiver);
        return station ? { stationM: frame.toLocal(station), pseudorangeM } : [];
      });
      const curves = pathOfLines(traceHyperbolas(arrivals, report.heightM, frame, viewport));
      this.#traced = { evidence, viewport, curves };
    }
    return this.#traced.curves;
  }
}
