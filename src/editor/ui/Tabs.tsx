import type { KeyboardEvent, ReactNode } from 'react';

interface Props<Tab extends string> {
  /** The id of the `TabPanel` that these tabs control. */
  id: string;
  label: string;
  titles: Record<Tab, ReactNode>;
  /** The selected tab, or undefined while the panel is closed. */
  current: Tab | undefined;
  onChange: (tab: Tab) => void;
}

export function TabList<Tab extends string>({ id, label, titles, current, onChange }: Props<Tab>): ReactNode {
  const tabs = Object.keys(titles) as Tab[];
  function onKeyDown(event: KeyboardEvent, index: number): void {
    const places: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    const next = event.key in places && tabs.at(places[event.key]!);
    if (!next) return;
    event.preventDefault();
    onChange(next);
    document.getElementById(`${id}-${next}`)?.focus();
  }
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {tabs.map((tab, index) => (
        <button
          key={tab}
          id={`${id}-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === current}
          aria-controls={tab === current ? id : undefined}
          tabIndex={tab === (current ?? tabs[0]) ? 0 : -1}
          onClick={() => onChange(tab)}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          {titles[tab]}
        </button>
      ))}
    </div>
  );
}

interface PanelProps {
  id: string;
  current: string;
  children: ReactNode;
}

export function TabPanel({ id, current, children }: PanelProps): ReactNode {
  return (
    <div
      key={current}
      id={id}
      className="tab-panel"
      role="tabpanel"
      aria-labelledby={`${id}-${current}`}
      tabIndex={0}
    >
      {children}
    </div>
  );
}
