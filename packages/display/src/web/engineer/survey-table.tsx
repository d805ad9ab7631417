import type { ReceiverStatus } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { classes } from '../panels/controls.tsx';
import { figure } from './receiver-table.tsx';

/** Tuning: a correction of more than this many times its uncertainty is unlikely to be chance. */
const CLEAR_SIGMAS = 2;

const AXES = ['east', 'north', 'up'] as const;

export function SurveyTable({ receivers }: { receivers: readonly ReceiverStatus[] }): JSX.Element | null {
  const rows = receivers.flatMap(({ id, survey }) => (survey ? { id, survey } : []));
  if (rows.length === 0) return null;
  return (
    <section class="card table survey" aria-label="Position corrections">
      <header>
        <h2>Position corrections</h2>
        <span class="hint">Metres from the site file's place, ± 1 sigma. Bold is beyond {CLEAR_SIGMAS} sigma.</span>
      </header>
      <table class="receivers">
        <thead>
          <tr>
            {['Receiver', 'East', 'North', 'Up'].map((title) => (
              <th>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, survey }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              {AXES.map((axis) => {
                const [byM, sigmaM] = [survey[`${axis}M`], survey[`${axis}SigmaM`]];
                return (
                  <td class={classes(Math.abs(byM) > CLEAR_SIGMAS * sigmaM && 'clear')}>
                    {figure(byM, 2)} ± {figure(sigmaM, 2)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        <code>mlat survey</code> writes them out as a proposed site file.
      </p>
    </section>
  );
}
