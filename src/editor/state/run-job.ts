import { setProgress, type Job } from './overlays';
import { Cancelled, TaskWorker } from '../worker/client';

/** Long work in a worker of its own, with progress on show. Undefined when the user cancels it. */
export async function runJob<Result>(
  job: Job,
  label: string,
  work: (worker: TaskWorker, report: (fraction: number) => void) => Promise<Result>,
): Promise<Result | undefined> {
  const worker = new TaskWorker();
  const report = (fraction?: number): void =>
    setProgress(job, { label, fraction, cancel: () => worker.stop() });
  report();
  try {
    return await work(worker, report);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    worker.stop();
    setProgress(job, undefined);
  }
}
