import type { Condition, Emergency, Report } from '@airport-mlat/model';

export interface AlarmKind {
  title: string;
  /** Heads the label of each target involved. */
  tag: string;
  /** True for a danger to traffic, false for a doubt about the picture. It sounds continuously and is listed first. */
  isUrgent: boolean;
}

const danger = (title: string, tag: string): AlarmKind => ({ title, tag, isUrgent: true });
const other = (title: string, tag = title.toUpperCase()): AlarmKind => ({ title, tag, isUrgent: false });

const KINDS = new Map<string, AlarmKind>([
  ['runway-conflict', danger('Runway conflict', 'CONFLICT')],
  ['closed-runway', danger('Closed runway', 'RWY CLOSED')],
  ['closed-taxiway', danger('Closed taxiway', 'TWY CLOSED')],
  ['work-area', danger('Work area', 'WORK AREA')],
  ['restricted-area', danger('Restricted area', 'RESTRICTED')],
  ['taxiway-take-off', danger('Take-off on a taxiway', 'TWY TAKE-OFF')],
  ['wrong-runway', danger('Runway not in use', 'WRONG RWY')],
  ['wrong-surface', danger('Approach to a taxiway', 'TWY APPROACH')],
  ['runway-excursion', danger('Runway excursion', 'EXCURSION')],
  ['target-lost', other('Target lost on a runway', 'LOST')],
  ['arrival-lost', other('Arrival lost on approach', 'LOST')],
  ['adsb-mismatch', other('False ADS-B position', 'FALSE ADS-B')],
  ['altitude-mismatch', other('False altitude', 'FALSE ALT')],
  ['duplicate-address', other('Shared address', 'SHARED ADDR')],
  ['nothing-placed', other('Heard, but nothing placed')],
  ['track-limit', other('Too many targets')],
  ['receiver-step', other('Receiver clock step')],
  ['receiver-flood', other('Receiver sends too much')],
  ['feed-problem', other('Advice from a feed')],
  ['overload', other('Server overloaded')],
  ['standby', other('Standby server')],
  ['history-fault', other('Database fault')],
  ['closure-unmatched', other('Not in the layout')],
  ['runway-status', other('Runway closed or reopened')],
  ['taxiway-status', other('Taxiway closed or reopened')],
  ['work-area-status', other('Work area closed or reopened')],
  ['alert-inhibited', other('Alert inhibited or restored')],
  ['target-dropped', other('Lost target dropped')],
]);

const EMERGENCY_SQUAWKS = new Map<string | undefined, Emergency>([
  ['7500', 'unlawful'],
  ['7600', 'nordo'],
  ['7700', 'general'],
]);

const EMERGENCY_WORDS: Record<Emergency, string> = {
  general: 'EMERGENCY',
  lifeguard: 'MEDICAL',
  minfuel: 'MIN FUEL',
  nordo: 'RADIO',
  unlawful: 'HIJACK',
  downed: 'DOWNED',
};

/** A type that is not listed is shown under its own name. */
export function kindOf({ type }: Pick<Condition, 'type'>): AlarmKind {
  const words = type.replaceAll('-', ' ');
  return (
    KINDS.get(type) ?? { title: words.replace(/^./, (c) => c.toUpperCase()), tag: words.toUpperCase(), isUrgent: false }
  );
}

/** Higher is more severe. Of equals, a collision comes first, as a label has room for one. */
export function gravity(condition: Condition): number {
  const { level, type } = condition;
  return (kindOf(condition).isUrgent ? 4 : 0) + (level === 'alarm' ? 2 : 0) + (type === 'runway-conflict' ? 1 : 0);
}

/** The alarm colour is kept for a danger to traffic. */
export function toneOf(condition: Condition): 'alarm' | 'caution' {
  return condition.level === 'alarm' && kindOf(condition).isUrgent ? 'alarm' : 'caution';
}

/** From the squawk, such as 7700 EMERGENCY, and from ADS-B's own state where that says more. */
export function emergencyOf({ squawk, emergency }: Pick<Report, 'squawk' | 'emergency'>): string | undefined {
  const squawked = EMERGENCY_SQUAWKS.get(squawk);
  const words = [...new Set([squawked, emergency])].flatMap((state) => (state ? EMERGENCY_WORDS[state] : []));
  return [...(squawked ? [squawk] : []), ...words].join(' ') || undefined;
}
