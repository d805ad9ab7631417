import type { Clocks } from '@airport-mlat/clocks';

/** A spell is judged once it has this many tries, and has lasted this long. */
const SPELL = { tries: 8, lengthS: 2 };
const FAILING_SHARE = 0.6;
/** Clocks that have fitted for this many spells are given up only after as many bad ones, from several senders. */
const PROVING_SPELLS = 5;
const SEVERAL_SENDERS = 3;
/** Wide enough to take in a false claim or a long cable, and still to place targets roughly. */
const REOPENED_SIGMA_M = 400;
const FIRST_WORDS = 5;
const CHANGED_CABLE_SIGMA_M = 90;

/** Notices when the clocks as a whole have settled on wrong values, as after a false first claim, and starts them over. */
export class Recovery {
  readonly #clocks: Clocks;
  readonly #failingSenders = new Set<number>();
  readonly #firstWords: boolean[] = [];
  #tries = 0;
  #failures = 0;
  #spellEndS = -Infinity;
  #goodSpells = 0;
  #badSpells = 0;

  constructor(clocks: Clocks) {
    this.#clocks = clocks;
  }

  note(fitted: boolean, address: number): void {
    this.#tries++;
    if (fitted) return;
    this.#failures++;
    if (this.#failingSenders.size < SEVERAL_SENDERS) this.#failingSenders.add(address);
  }

  /** Cables may have been changed while the service was down, so the references' first word overrules a stored calibration. */
  noteReference(agrees: boolean): void {
    if (this.#firstWords.length === FIRST_WORDS || !this.#clocks.isRestored) return;
    this.#firstWords.push(agrees);
    const against = this.#firstWords.filter((word) => !word).length;
    if (this.#firstWords.length === FIRST_WORDS && against > FIRST_WORDS / 2) this.#reopen(CHANGED_CABLE_SIGMA_M);
  }

  age(nowS: number): void {
    if (this.#tries < SPELL.tries || nowS < this.#spellEndS) return;
    if (this.#failures > FAILING_SHARE * this.#tries) this.#badSpells++;
    else [this.#goodSpells, this.#badSpells] = [this.#goodSpells + 1, 0];

    const isProven = this.#goodSpells >= PROVING_SPELLS;
    const isLost = isProven
      ? this.#badSpells >= PROVING_SPELLS && this.#failingSenders.size >= SEVERAL_SENDERS
      : this.#badSpells > 1;
    if (isLost) this.#reopen(REOPENED_SIGMA_M);
    this.#spellEndS = nowS + SPELL.lengthS;
    this.#tries = this.#failures = 0;
    this.#failingSenders.clear();
  }

  #reopen(sigmaM: number): void {
    this.#clocks.all.forEach(({ synchronised }, receiver) => {
      if (synchronised) this.#clocks.recalibrate(receiver, 0, sigmaM);
    });
    this.#goodSpells = this.#badSpells = 0;
  }
}
