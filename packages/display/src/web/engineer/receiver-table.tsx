import type { ReceiverStatus } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { isTrouble } from '../map/paint-sensors.ts';
import { classes } from '../panels/controls.tsx';

interface Column {
  title: string;
  unit: string;
  decimals: number;
  valueOf(status: ReceiverStatus): number | undefined;
}

const COLUMNS: Column[] = [
  { title: 'Messages', unit: '/s', decimals: 0, valueOf: ({ messagesPerS }) => messagesPerS },
  { title: 'Offset', unit: 'ns', decimals: 1, valueOf: ({ offsetNs }) => offsetNs },
  { title: '±', unit: 'ns', decimals: 1, valueOf: ({ offsetSigmaNs }) => offsetSigmaNs },
  { title: 'Drift', unit: 'ns/s', decimals: 1, valueOf: ({ driftNsPerS }) => driftNsPerS },
  { title: 'Noise', unit: 'ns', decimals: 1, valueOf: ({ noiseNs }) => noiseNs },
  { title: 'Residual', unit: 'ns', decimals: 1, valueOf: ({ residualNs }) => residualNs },
  { title: 'Rejected', unit: '%', decimals: 1, valueOf: ({ rejectedShare }) => 100 * rejectedShare },
  { title: 'Delay', unit: 'ms', decimals: 0, valueOf: ({ delayS }) => delayS && 1000 * delayS },
];

export function figure(value: number | undefined, decimals = 0): string {
  const format = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: 'negative' } as const;
  return value === undefined ? '–' : value.toLocaleString('en', format);
}

export function StateWord({ state }: { state: string }): JSX.Element {
  return <span class={classes('state', isTrouble(state) && 'caution', state === 'ok' && 'sound-state')}>{state}</span>;
}

interface ReceiverTableProps {
  receivers: readonly ReceiverStatus[];
  chosen?: string;
  onChoose(id: string): void;
}

export function ReceiverTable({ receivers, chosen, onChoose }: ReceiverTableProps): JSX.Element {
  return (
    <table class="receivers">
      <thead>
        <tr>
          <th>Receiver</th>
          <th>State</th>
          {COLUMNS.map(({ title, unit }) => (
            <th>
              {title} <span>{unit}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {receivers.map((status) => (
          <tr key={status.id} class={classes(status.id === chosen && 'chosen')} onClick={() => onChoose(status.id)}>
            <th scope="row">
              <button aria-pressed={status.id === chosen}>{status.id}</button>
            </th>
            <td>
              <StateWord state={status.state} />
            </td>
            {COLUMNS.map(({ valueOf, decimals }) => (
              <td>{figure(valueOf(status), decimals)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
