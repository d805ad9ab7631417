import type { Settings } from '../settings.ts';
import type { Urgency } from '../siren.ts';
import { addressOf, type DisplayedTarget } from '../traffic.ts';
import { WorkingPosition } from '../working-position.ts';
import { warningFor, type Warning } from './warning.ts';

const VIBRATION_MS = [400, 150, 400];

/** What the driver's page knows. It has no way to act. */
export class Driver {
  readonly position: WorkingPosition;
  /** An address or a name. */
  vehicle: string | undefined;
  #sounding?: Urgency;
  /** The warning that the driver has seen and silenced. Any other sounds again. */
  #hushed?: string;

  constructor(settings: Settings, vehicle: string | undefined, onChange: () => void) {
    this.vehicle = vehicle;
    this.position = new WorkingPosition(settings, onChange, () => this.#sound());
  }

  /** None where two targets answer to it: a warning for the wrong one would be worse than none. */
  get own(): DisplayedTarget | undefined {
    const wanted = this.vehicle?.toLowerCase();
    const found = [...(this.position.traffic?.targets.values() ?? [])].filter(
      ({ name, report }) => addressOf(report) === wanted || name.toLowerCase() === wanted,
    );
    const heard = found.filter(({ lost }) => !lost);
    return heard.length > 1 ? undefined : (heard.at(0) ?? found.at(0));
  }

  get warning(): Warning {
    const { picture, isStale, description } = this.position;
    return warningFor(this.own, isStale ? undefined : picture, description?.site.layout.runways ?? []);
  }

  get isSounding(): boolean {
    return this.#sounding !== undefined;
  }

  choose(vehicle: string | undefined): void {
    this.vehicle = vehicle;
    this.position.changed();
  }

  hush(): void {
    this.#hushed = subjectOf(this.warning);
    this.position.changed();
  }

  #sound(): Urgency | undefined {
    const { warning } = this;
    if (this.#hushed !== subjectOf(warning)) this.#hushed = undefined;
    const sound = this.vehicle === undefined || this.#hushed ? undefined : warning.sound;
    // Browsers that cannot vibrate lack the function.
    if (sound === 'urgent' && this.#sounding !== sound && !this.position.siren.isBlocked)
      navigator.vibrate?.(VIBRATION_MS);
    return (this.#sounding = sound);
  }
}

/** A warning stays the same one while it counts down. New traffic makes it another. */
function subjectOf({ title, text }: Warning): string {
  return `${title} ${text.replace(/, \d+ s [\d.]+ NM/, '')}`;
}
