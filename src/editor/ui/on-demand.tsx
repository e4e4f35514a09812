import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

const neededSoon: (() => Promise<unknown>)[] = [];

/**
 * A component whose code loads when it is first shown, or with `soon` when the user first stirs.
 * React's `lazy` would hold a loaded component back for up to 300 ms.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  when?: 'soon',
): ComponentType<Props> {
  let loaded: { default: ComponentType<Props> } | undefined;
  const fetch = async (): Promise<typeof loaded> => (loaded = await load());
  if (when) neededSoon.push(fetch);
  return function OnDemand(props: Props): ReactNode {
    const [module, setModule] = useState(loaded);
    useEffect(() => {
      const fail = (error: unknown): void =>
        setModule(() => {
          throw error;
        });
      fetch().then(setModule, fail);
    }, []);
    return module && <module.default {...props} />;
  };
}

/** The first screen loads without these parts, and they are there by the time of the first click. */
export function startPreloading(): void {
  function preload(): void {
    // A part that fails to load says so when it is shown.
    for (const fetch of neededSoon.splice(0)) fetch().catch(() => undefined);
  }
  for (const type of ['pointermove', 'pointerdown', 'keydown'])
    addEventListener(type, preload, { once: true });
}
