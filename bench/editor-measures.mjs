// How the editor's benchmark times things in a page.
import { median } from './measure.mjs';

const WARM_UP = 10;
const STEPS = 40;
const KEY_GAP_MS = 120;

function nextFrame(page) {
  return page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
}

/** The browser's own record of each mouse move, from the input to the frame that shows it. */
function latenciesIn(events) {
  const starts = new Map();
  return events
    .filter(({ name }) => name === 'EventLatency')
    .sort((a, b) => a.ts - b.ts)
    .flatMap(({ ph, pid, id2, ts, args }) => {
      const key = `${pid} ${id2.local}`;
      if (ph === 'b') starts.set(key, args.event_latency.event_type === 'MOUSE_DRAGGED' ? ts : undefined);
      return ph === 'e' && starts.get(key) ? (ts - starts.get(key)) / 1000 : [];
    });
}

/**
 * The milliseconds of a step in a drag. `clock` is the median time from the mouse's move to its frame on the
 * screen. `processor` is the processor time of all the browser's threads, which includes painting, and
 * `main` is the main thread's part of that. The middle button pans the view.
 */
export async function dragStep(page, node, button = 'left') {
  const browser = page.context().browser();
  const box = await node.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  async function moves(count, from) {
    for (let step = 1; step <= count; step++) {
      await page.mouse.move(x + from + step, y + ((from + step) % 2));
      await nextFrame(page);
    }
  }
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  await moves(WARM_UP, 0);
  await browser.startTracing(page, { categories: ['input', 'toplevel'] });
  await moves(STEPS, WARM_UP);
  await nextFrame(page);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  if ((await node.boundingBox()).x < box.x + STEPS) throw new Error('The node did not follow the mouse.');
  await page.mouse.move(x, y);
  await page.mouse.up({ button });
  const latencies = latenciesIn(traceEvents);
  if (latencies.length < STEPS / 2) throw new Error('The trace does not follow the moves to their frames.');
  const tasks = traceEvents.filter(({ name }) => /^Thread(ControllerImpl::|Pool_)RunTask$/.test(name));
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const perStep = (some) => some.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / 1000 / STEPS;
  return {
    clock: median(latencies),
    processor: perStep(tasks),
    main: perStep(tasks.filter(({ pid, tid }) => mainThreads.has(`${pid} ${tid}`))),
  };
}

/** The median of the milliseconds from a key going down to the end of the frame that shows it. */
export async function keystroke(page, field) {
  await field.click();
  await page.keyboard.press('End');
  const delays = await field.evaluateHandle((input) => {
    const found = [];
    let pressedAt;
    input.onkeydown = (event) => (pressedAt = event.timeStamp);
    input.oninput = () => {
      const start = pressedAt;
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => found.push(performance.now() - start);
      requestAnimationFrame(() => port2.postMessage(null));
    };
    return found;
  });
  for (let step = 0; step < STEPS; step++) {
    await page.keyboard.press(step % 2 === 0 ? 'x' : 'Backspace');
    await page.waitForTimeout(KEY_GAP_MS);
  }
  const found = await delays.jsonValue();
  if (found.length !== STEPS) throw new Error('The keys did not reach the field.');
  return median(found);
}

/** The longest main-thread task in the trace, in milliseconds of elapsed time and of processor time. */
export async function longestTask(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'],
  });
  await page.evaluate(() => performance.mark('main thread'));
  await work();
  // Autosave and the repaint come after the result.
  await page.waitForTimeout(800);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.find(({ name }) => name === 'main thread');
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name === 'RunTask' && pid === main.pid && tid === main.tid && dur,
  );
  if (tasks.length === 0) throw new Error('The trace holds no tasks.');
  const most = (key) => tasks.reduce((found, task) => Math.max(found, task[key] ?? 0), 0) / 1000;
  return { elapsed: most('dur'), processor: most('tdur') };
}
