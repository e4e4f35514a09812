import { setProgress, type Job } from './overlays';
import { Cancelled, TaskWorker } from '../worker/client';

/** Runs long work in a new worker, and shows its progress. Returns undefined if the user cancels. */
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
