import type { ReceiverStatus } from '@airport-mlat/model';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FEWEST_RECEIVERS, workingReceivers } from '../../acquisition.ts';
import { logInIfRefused, postJson, troubleText } from '../api.ts';
import { clockText, dateText } from '../format.ts';

interface MaintenanceBarProps {
  receivers: readonly ReceiverStatus[];
  chosen: ReceiverStatus;
  canAct: boolean;
}

/** Says who took the chosen receiver out. It asks before it takes one out, as that thins the coverage. */
export function MaintenanceBar({ receivers, chosen, canAct }: MaintenanceBarProps): JSX.Element | null {
  const [isAsking, setAsking] = useState(false);
  const [trouble, setTrouble] = useState<string>();
  const { id, maintenance } = chosen;
  if (!maintenance && !canAct) return null;
  const left = workingReceivers({ receivers: receivers.filter((other) => other !== chosen) });
  const send = async (out: boolean): Promise<void> => {
    setAsking(false);
    setTrouble(undefined);
    try {
      await postJson('api/actions', { kind: 'maintenance', receiver: id, out });
    } catch (error) {
      logInIfRefused(error);
      setTrouble(troubleText(error));
    }
  };
  return (
    <div class="maintenance">
      {maintenance && (
        <span>
          {id} was taken out{maintenance.user && ` by ${maintenance.user}`} on {dateText(maintenance.since)} at{' '}
          {clockText(maintenance.since)} UTC.
        </span>
      )}
      {canAct && !isAsking && (
        <button class="button" onClick={() => (maintenance ? void send(false) : setAsking(true))}>
          {maintenance ? `Put ${id} back` : `Take ${id} out for maintenance…`}
        </button>
      )}
      {isAsking && (
        <>
          <span>
            That leaves {left} in use{left < FEWEST_RECEIVERS && ', too few for multilateration'}.
          </span>
          <button class="button" onClick={() => setAsking(false)}>
            Keep it
          </button>
          <button class="button primary" onClick={({ detail }) => detail < 2 && void send(true)}>
            Take it out
          </button>
        </>
      )}
      {trouble && <span role="alert">{trouble}</span>}
    </div>
  );
}
