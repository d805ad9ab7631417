import type { Condition, OperatorAction } from '@airport-mlat/model';
import { kindOf } from './alarm-kinds.ts';

/** Everyone may watch. A controller decides about traffic, and an engineer about equipment. */
export const ROLES = ['viewer', 'controller', 'engineer'] as const;

export type Role = (typeof ROLES)[number];

/** Who is asking. There is no name where the server asks for no login. */
export interface Identity {
  name?: string;
  roles: readonly Role[];
}

const DECIDED_BY: Record<Exclude<OperatorAction['kind'], 'acknowledge'>, Role> = {
  runway: 'controller',
  'runways-in-use': 'controller',
  taxiway: 'controller',
  'work-area': 'controller',
  inhibit: 'controller',
  drop: 'controller',
  maintenance: 'engineer',
};

/** The roles that allow an action. Only a controller can silence a danger to traffic. */
export function rolesFor(action: OperatorAction, alarms: readonly Condition[]): Role[] {
  if (action.kind !== 'acknowledge') return [DECIDED_BY[action.kind]];
  const alarm = alarms.find(({ key }) => key === action.key);
  return alarm && !kindOf(alarm).isUrgent ? ['controller', 'engineer'] : ['controller'];
}

export function hasRole(identity: Identity | undefined, ...wanted: Role[]): boolean {
  return wanted.some((role) => identity?.roles.includes(role));
}
