import type { TaskInput, TaskName, TaskReply, TaskRequest, TaskResult } from './tasks';

export const NOT_LOADED = 'A part of Targetry did not load. Check the connection and reload the page.';

export class Cancelled extends Error {}

/** A worker that runs one task at a time. Stopping it cancels the task. */
export class TaskWorker {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private reject?: (error: Error) => void;

  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    onProgress?: (fraction: number) => void,
  ): Promise<TaskResult<Name>> {
    return new Promise((resolve, reject) => {
      this.reject = reject;
      this.worker.onerror = (event): void => reject(new Error(event.message || NOT_LOADED));
      this.worker.onmessage = ({ data }: MessageEvent<TaskReply>): void => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('failure' in data) reject(new Error(data.failure));
        else resolve(data.result as TaskResult<Name>);
      };
      this.worker.postMessage({ name, input } satisfies TaskRequest);
    });
  }

  stop(): void {
    this.worker.terminate();
    this.reject?.(new Cancelled());
  }
}
