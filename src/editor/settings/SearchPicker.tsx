import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { CODE_INPUT } from '../ui/code-input';
import { focusCanvas } from '../viewport/camera';

export interface Choice {
  key: string;
  title: string;
  detail: string;
  icon?: ReactNode;
  pick: () => void;
}

interface Props {
  id?: string;
  label: string;
  /** Called only while the list is open. */
  search: (query: string) => Choice[];
  nothingFound: string;
}

const MOST_SHOWN = 50;

function scrollTo(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** A text field with a list of matches under it. */
export function SearchPicker({ id: fieldId, label, search, nothingFound }: Props): ReactNode {
  const id = useId();
  const [query, setQuery] = useState<string>();
  const [active, setActive] = useState(0);
  const open = query !== undefined;
  const choices = open ? search(query).slice(0, MOST_SHOWN) : [];

  function show(text: string | undefined): void {
    setQuery(text);
    setActive(0);
  }

  function pick(choice: Choice | undefined): void {
    if (!choice) return;
    show(undefined);
    choice.pick();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Escape' && !open) focusCanvas();
    else if (event.key === 'Escape') show(undefined);
    else if (!['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    else if (!open) show('');
    else if (event.key === 'Enter') pick(choices[active]);
    else
      setActive(
        (active + (event.key === 'ArrowDown' ? 1 : choices.length - 1)) % Math.max(1, choices.length),
      );
    event.preventDefault();
  }

  return (
    <div className="picker">
      <input
        id={fieldId}
        className="input new"
        {...CODE_INPUT}
        data-draft=""
        role="combobox"
        aria-label={label}
        aria-expanded={open}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={choices[active] && `${id}${active}`}
        placeholder={`${label}…`}
        value={query ?? ''}
        onChange={(event) => show(event.target.value)}
        onClick={() => show(query ?? '')}
        onBlur={() => show(undefined)}
        onKeyDown={onKeyDown}
      />
      {open && (
        // The field keeps the focus while the list is clicked.
        <div
          id={id}
          ref={scrollTo}
          className="picker-list"
          role="listbox"
          aria-label={label}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {choices.map((choice, index) => (
            <div
              key={choice.key}
              id={`${id}${index}`}
              ref={index === active ? scrollTo : undefined}
              className="picker-option"
              role="option"
              aria-selected={index === active}
              onClick={() => pick(choice)}
            >
              {choice.icon}
              <span className="picker-title ellipsis">{choice.title}</span>{' '}
              <span className="help ellipsis" title={choice.detail}>
                {choice.detail}
              </span>
            </div>
          ))}
          {choices.length === 0 && <p className="help picker-option">{nothingFound}</p>}
        </div>
      )}
    </div>
  );
}
