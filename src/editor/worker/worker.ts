import { TASKS, type TaskReply, type TaskRequest } from './tasks';

function reply(message: TaskReply): void {
  self.postMessage(message);
}

self.addEventListener('message', async ({ data }: MessageEvent<TaskRequest>) => {
  let lastPercent = -1;
  const onProgress = (fraction: number): void => {
    const percent = Math.floor(fraction * 100);
    if (percent !== lastPercent) reply({ progress: fraction });
    lastPercent = percent;
  };
  try {
    reply({ result: await TASKS[data.name](data.input as never, onProgress) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
});
