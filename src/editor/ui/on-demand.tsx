import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

/**
 * A component whose code loads when it is first shown. React's `lazy` holds a loaded component back for
 * up to 300 ms, and keys that were meant for a menu would reach the canvas in that time.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let loaded: { default: ComponentType<Props> } | undefined;
  return function OnDemand(props: Props): ReactNode {
    const [module, setModule] = useState(loaded);
    useEffect(() => {
      const fail = (error: unknown): void =>
        setModule(() => {
          throw error;
        });
      load().then((found) => setModule((loaded = found)), fail);
    }, []);
    return module && <module.default {...props} />;
  };
}
