// The tracking thread's own program. It is sent its job and then requests, and answers each with the steps that came of it.
import { parentPort, type MessagePort } from 'node:worker_threads';
import { Subject } from 'rxjs';
import { tracking, type InputStep } from '../pipeline.ts';
import { toSent, type SentStep } from './answers.ts';
import { fromRequest, type Request } from './requests.ts';
import type { Job } from './tracking-thread.ts';

const port = parentPort as MessagePort;

function serve({ site, options }: Job): (request: Request) => void {
  const steps = new Subject<InputStep>();
  const answer: SentStep[] = [];
  const failures: unknown[] = [];
  steps.pipe(tracking(options)).subscribe({
    next(tracked) {
      const sent = toSent(tracked, site);
      site = tracked.step.site;
      if (sent) answer.push(sent);
    },
    error: (error) => failures.push(error),
  });
  return (request) => {
    for (const step of fromRequest(request, site)) steps.next(step);
    // RxJS would throw it only later, when the caller might have taken the input for done.
    if (failures.length > 0) throw failures[0];
    port.postMessage(answer.splice(0));
  };
}

port.once('message', (job: Job) => port.on('message', serve(job)));
