import { kindOf, toneOf } from '../../alarm-kinds.ts';
import { durationText, knots } from '../format.ts';
import type { DisplayedTarget, Traffic } from '../traffic.ts';

/** The label font is monospaced, so a label's size needs no measuring. */
export const LABEL = { namePx: 12, detailPx: 11, linePx: 13, padPx: 4, advance: 0.6 };

/** Limit: a name from the site file may be any length. */
const LONGEST_NAME = 16;

export const MOVEMENT_MARKS = { arrival: '↓', departure: '↑' };

export interface LabelText {
  /** Above the name, in the tone's colours. */
  tags: string[];
  /** A notice is no trouble: an IDENT, or a changed squawk. */
  tone?: 'alarm' | 'caution' | 'notice';
  name: string;
  detail: string;
  width: number;
  height: number;
}

/** A brief label has only the name and the altitude. */
export function labelText(target: DisplayedTarget, traffic: Traffic, isBrief: boolean): LabelText {
  const { report, alarm, emergency, lost } = target;
  const notices = lost
    ? []
    : [report.ident && 'IDENT', report.alert && !emergency && `ALERT ${report.squawk ?? ''}`.trim()];
  const allTags = [...new Set([alarm && kindOf(alarm).tag, lost && 'LOST', emergency, ...notices])];
  const tags = isBrief ? [] : allTags.filter((tag) => typeof tag === 'string');
  const quietTone = lost ? 'caution' : notices.some(Boolean) ? 'notice' : undefined;
  const mark = report.movement ? MOVEMENT_MARKS[report.movement] : '';
  const name = (target.name.length > LONGEST_NAME ? `${target.name.slice(0, LONGEST_NAME - 1)}…` : target.name) + mark;
  const detail = [
    target.isMoving && !isBrief && `${knots(report.speedMps)}kt`,
    !report.onGround && `${traffic.altitudeText(report)}ft`,
    report.coasting &&
      !isBrief &&
      (lost ? `unheard ${durationText(report.ageS)}` : `coast ${Math.round(report.ageS)}s`),
  ]
    .filter(Boolean)
    .join(' ');
  const smallCharacters = Math.max(detail.length, ...tags.map((tag) => tag.length));
  const textPx = LABEL.advance * Math.max(name.length * LABEL.namePx, smallCharacters * LABEL.detailPx);
  return {
    tags,
    tone: emergency ? 'alarm' : alarm ? toneOf(alarm) : quietTone,
    name,
    detail,
    width: Math.ceil(textPx) + 2 * LABEL.padPx,
    height: (tags.length + (detail ? 2 : 1)) * LABEL.linePx + (tags.length > 0 ? 7 : 4),
  };
}
