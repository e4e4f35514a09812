// Playwright drives only its own builds of Firefox and WebKit, so the system's are driven over plain WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { findProgram } from '../../scripts/browser.mjs';
import { condaPath } from '../../scripts/conda-packages.mjs';

export type Engine = 'Firefox' | 'WebKit';

export const ENTER = '\uE007';
export const ESCAPE = '\uE00C';
export const PATIENCE = { timeout: 90_000, interval: 200 };

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Both browsers put their downloads in `home`. */
function driverOf(engine: Engine, port: number, home: string) {
  if (engine === 'WebKit')
    return {
      command: ['xvfb-run', '-a', '-s', '-screen 0 1440x900x24', 'WebKitWebDriver', `--port=${port}`],
      capabilities: {},
    };
  const prefs = {
    'browser.download.folderList': 2,
    'browser.download.dir': home,
    'browser.download.alwaysOpenPanel': false,
  };
  return {
    command: [condaPath('firefox', 'bin', 'geckodriver'), `--port=${port}`, '--websocket-port=0'],
    capabilities: {
      'moz:firefoxOptions': { binary: findProgram('firefox-esr'), args: ['-headless'], prefs },
    },
  };
}

/** A browser that lasts for one test. */
export async function startBrowser(engine: Engine, home: string) {
  const port = await freePort();
  const { command, capabilities } = driverOf(engine, port, home);
  const env = { ...process.env, HOME: home, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' };
  const driver = spawn(command[0], command.slice(1), { env, detached: true, stdio: 'ignore' });
  let base = `http://127.0.0.1:${port}`;

  async function send(method: string, path: string, body?: object) {
    const response = await fetch(base + path, {
      method,
      headers: { 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${engine}, ${path}: ${value.error}: ${value.message}`);
    return value;
  }
  onTestFinished(async () => {
    await send('DELETE', '').catch(() => undefined);
    // The whole process group, which holds the X server too.
    process.kill(-driver.pid!);
  });
  await vi.waitFor(() => send('GET', '/status'), PATIENCE);
  base += `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch: capabilities } })).sessionId}`;
  await send('POST', '/window/rect', { width: 1440, height: 900 });

  const evaluate = (script: string, ...args: unknown[]) => send('POST', '/execute/sync', { script, args });
  const act = (source: object) => send('POST', '/actions', { actions: [source] });
  const mouse = (...actions: object[]) => act({ type: 'pointer', id: 'mouse', actions });
  const moveTo = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 50 });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

  /** Waits until the element is there and has stopped moving. */
  async function middleOf(xpath: string) {
    let last = '';
    return vi.waitFor(async () => {
      const point = await evaluate(
        `const found = document.evaluate(arguments[0], document, null, 9).singleNodeValue;
        const box = found?.getBoundingClientRect();
        return box?.width ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : null;`,
        xpath,
      );
      const before = last;
      last = JSON.stringify(point);
      if (!point || last !== before) throw new Error(`${engine} does not show ${xpath}`);
      return point;
    }, PATIENCE);
  }

  return {
    evaluate,
    shows: middleOf,
    visit: (url: string) => send('POST', '/url', { url }),
    reload: () => send('POST', '/refresh', {}),
    click: async (xpath: string) => mouse(moveTo(await middleOf(xpath)), down, up),
    async drag(from: string, to: string) {
      const [start, end] = [await middleOf(from), await middleOf(to)];
      const halfway = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
      await mouse(moveTo(start), down, moveTo(halfway), moveTo(end), up);
    },
    type: (text: string) =>
      act({
        type: 'key',
        id: 'keyboard',
        actions: [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      }),
  };
}
