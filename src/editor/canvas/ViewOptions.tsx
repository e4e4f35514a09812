import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { isSwitch, splitSwitch, whenValues, type Variable } from '../../design/conditions/when';
import { useAnalysis } from '../state/analysis';
import { useDocument } from '../state/document';
import {
  HIDEABLE,
  hiddenOf,
  isGrouped,
  setHidden,
  toggleGrouped,
  useView,
  type Hideable,
} from '../state/view';
import { byId } from '../util/cache';

const HIDE_LABELS: Record<Hideable, string> = {
  tests: 'Hide tests',
  packages: 'Hide packages',
  implied: 'Hide edges that a longer path implies',
};

const KEY_LABELS = { platform: 'Platform', compiler: 'Compiler', config: 'Configuration', flavor: 'Flavor' };

function Switch({ label, on, onChange }: { label: string; on: boolean; onChange: () => void }): ReactNode {
  return (
    <label>
      {label}
      <input type="checkbox" className="switch" checked={on} onChange={onChange} />
    </label>
  );
}

function choose(variable: Variable, value: string): void {
  const others = Object.entries(useView.getState().preview ?? {}).filter(([other]) => other !== variable);
  const chosen = value ? [...others, [variable, value]] : others;
  useView.setState({ preview: chosen.length > 0 ? Object.fromEntries(chosen) : undefined });
}

function Choice({ variable }: { variable: Variable }): ReactNode {
  const { project, nodes } = useDocument(({ design }) => design);
  const value = useView(({ preview }) => preview?.[variable] ?? '');
  function labels(): [label: string, options: [value: string, text: string][]] {
    if (!isSwitch(variable)) {
      // `unix` stands for several platforms, and a build has one.
      const values = whenValues(project.flavors ?? [])[variable].filter(
        (each) => variable !== 'platform' || each !== 'unix',
      );
      return [KEY_LABELS[variable], values.map((each) => [each, each])];
    }
    const [key, name] = splitSwitch(variable);
    const [on, off] = { option: ['on', 'off'], found: ['found', 'not found'], cmake: ['true', 'false'] }[key];
    return [
      key === 'found' ? (byId(nodes).get(name)?.name ?? name) : name,
      [
        ['on', on!],
        ['off', off!],
      ],
    ];
  }
  const [label, options] = labels();
  return (
    <label>
      <span className="ellipsis" title={label}>
        {label}
      </span>
      <select
        className="input"
        aria-label={label}
        value={value}
        onChange={({ target }) => choose(variable, target.value)}
      >
        <option value="">any</option>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function close(): void {
  useView.setState({ viewOptionsOpen: false });
}

function onKeyDown(event: KeyboardEvent): void {
  // Keys pressed here are not meant for the selected nodes.
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
  if (event.key !== 'Escape') return;
  document.getElementById('view-options-button')?.focus();
  close();
}

/** The panel behind the View button. It leaves the canvas in sight, since each choice shows there at once. */
export default function ViewOptions(): ReactNode {
  const panel = useRef<HTMLElement>(null);
  const grouped = useView(isGrouped);
  const hidden = useView(hiddenOf);
  const variables = useAnalysis(({ presence }) => presence?.variables);
  useEffect(() => {
    panel.current?.querySelector('input')?.focus();
    const closeIfOutside = ({ target }: Event): void =>
      void ((target as Element).closest('.view-options, #view-options-button') || close());
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, closeIfOutside, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <section ref={panel} className="view-options floating" aria-label="View options" onKeyDown={onKeyDown}>
      <Switch label="Group by folder" on={grouped} onChange={toggleGrouped} />
      {HIDEABLE.map((what) => (
        <Switch
          key={what}
          label={HIDE_LABELS[what]}
          on={hidden.includes(what)}
          onChange={() => setHidden(what, !hidden.includes(what))}
        />
      ))}
      {variables && (
        <>
          <h2>Preview a build</h2>
          <p className="help">What that build leaves out fades. The design does not change.</p>
          {variables.map((variable) => (
            <Choice key={variable} variable={variable} />
          ))}
        </>
      )}
    </section>
  );
}
