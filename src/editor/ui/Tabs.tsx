import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props<Tab extends string> {
  label: string;
  titles: Record<Tab, ReactNode>;
  /** The selected tab, or undefined while the panel is closed. */
  current: Tab | undefined;
  onChange: (tab: Tab) => void;
  /** Buttons at the end of the bar. */
  tools?: ReactNode;
  /** The panel starts afresh, scrolled to its top, when this changes. */
  subject?: string;
  children: ReactNode;
}

export function Tabs<Tab extends string>(props: Props<Tab>): ReactNode {
  const { label, titles, current, onChange, tools, subject, children } = props;
  return (
    <Radix.Root
      className="contents"
      value={current ?? ''}
      onValueChange={(tab) => onChange(tab as Tab)}
      // Tabbing past a closed panel must not open it.
      activationMode={current ? 'automatic' : 'manual'}
    >
      <div className="tab-bar">
        <Radix.List className="tabs" aria-label={label}>
          {Object.entries<ReactNode>(titles).map(([tab, title]) => (
            <Radix.Trigger key={tab} value={tab}>
              {title}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {tools}
      </div>
      {current && (
        <Radix.Content key={`${current} ${subject}`} className="tab-panel" value={current}>
          {children}
        </Radix.Content>
      )}
    </Radix.Root>
  );
}
