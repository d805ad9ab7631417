import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

interface MenuProps {
  /** Where the panel opens from its button. */
  side: 'below' | 'below-end' | 'above' | 'beside';
  button(toggle: () => void, isOpen: boolean): ComponentChildren;
  children(close: () => void): ComponentChildren;
}

/** A button with a small panel, which Escape or a press elsewhere closes. */
export function Menu({ side, button, children }: MenuProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const anchor = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!isOpen) return undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener(
      'pointerdown',
      ({ target }) => anchor.current?.contains(target as Node) || setOpen(false),
      options,
    );
    addEventListener('keydown', (event) => event.key === 'Escape' && (event.preventDefault(), setOpen(false)), options);
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="menu-anchor" ref={anchor}>
      {button(() => setOpen(!isOpen), isOpen)}
      {isOpen && <div class={`menu ${side}`}>{children(() => setOpen(false))}</div>}
    </div>
  );
}

interface ChoiceProps<T> {
  label: string;
  options: readonly T[];
  chosen: T | undefined;
  text(option: T): string;
  onChoose(option: T): void;
  disabled?: boolean;
}

/** One of a few, side by side. */
export function Choice<T>({ label, options, chosen, text, onChoose, disabled }: ChoiceProps<T>): JSX.Element {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map((option) => (
        <button aria-pressed={option === chosen} disabled={disabled} onClick={() => onChoose(option)}>
          {text(option)}
        </button>
      ))}
    </div>
  );
}

export function Switch({ label, isOn, onToggle }: { label: string; isOn: boolean; onToggle(): void }): JSX.Element {
  return (
    <button class="switch" role="switch" aria-checked={isOn} onClick={onToggle}>
      {label}
    </button>
  );
}
