import { X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { WHEN_KEYS, normalizeWhen, whenValues, type WhenKey } from '../../design/conditions/when';
import { identifier } from '../../design/graph/names';
import { PLATFORM_CHOICES, type Design, type When } from '../../design/schema';
import { WHEN_FIELDS } from '../../design/schema/fields';
import { unique } from '../../util/collections';
import { currentDesign, edit, useDocument } from '../state/document';
import { CODE_INPUT } from '../ui/code-input';
import { IconButton } from '../ui/IconButton';
import { byId } from '../util/cache';
import { Group, Segments, typingGesture, type Change } from './fields';
import { SearchPicker, type Choice } from './SearchPicker';

interface Props {
  help?: string;
  /** A node is built or not before the build type is known. */
  withoutConfig?: boolean;
  value: When | undefined;
  onChange: Change<When | undefined>;
}

type SwitchKey = 'option' | 'found';
type Patch = Change<When>;

const STATES: Record<SwitchKey, [on: string, off: string]> = {
  option: ['on', 'off'],
  found: ['found', 'missing'],
};

function ChipRow({
  name,
  when,
  known,
  set,
}: {
  name: WhenKey;
  when: When;
  known: readonly string[];
  set: Patch;
}): ReactNode {
  const chosen: readonly string[] = when[name] ?? [];
  // A flavor that the project no longer has stays in view, so that it can be cleared.
  const options = unique([...known, ...chosen]);
  if (options.length === 0) return null;
  const toggle = (option: string): void =>
    set({ [name]: options.filter((other) => chosen.includes(other) !== (other === option)) });
  return (
    <div className="when-row" role="group" aria-label={WHEN_FIELDS[name].label}>
      <span className="help">{WHEN_FIELDS[name].label}</span>
      <div className="chips">
        {options.map((option) => (
          <button
            key={option}
            type="button"
            className="chip"
            title={option === 'unix' ? 'Everything but Windows' : undefined}
            aria-pressed={chosen.includes(option)}
            onClick={() => toggle(option)}
          >
            {option}
          </button>
        ))}
      </div>
    </div>
  );
}

function SwitchRows({ name, when, set }: { name: SwitchKey; when: When; set: Patch }): ReactNode {
  const states = Object.entries(when[name] ?? {});
  return states.map(([key, on]) => {
    const title = (name === 'found' && byId(currentDesign().nodes).get(key)?.name) || key;
    return (
      <div key={key} className="list-row when-switch" role="group" aria-label={title}>
        <code className="ellipsis" title={title}>
          {title}
        </code>
        <Segments
          options={[true, false]}
          describe={(state) => STATES[name][state ? 0 : 1]}
          value={on}
          onChange={(state) => set({ [name]: { ...when[name], [key]: state } })}
        />
        <IconButton
          label={`Remove ${title} from the condition`}
          icon={X}
          data-remove
          onClick={() => set({ [name]: Object.fromEntries(states.filter(([other]) => other !== key)) })}
        />
      </div>
    );
  });
}

function optionalPackages({ nodes }: Design): Design['nodes'] {
  return nodes.filter((node) => node.kind === 'package' && node.optional);
}

/** The options and optional packages that the condition does not test yet. A new name makes a new option. */
function switchChoices(query: string, when: When, set: Patch): Choice[] {
  const design = currentDesign();
  const { options = [] } = design.project;
  const words = query.trim();
  // Words that cannot be an option's name are offered as one that can.
  const typed = identifier(words) === words ? words : identifier(words).toUpperCase();
  const test = (name: SwitchKey, key: string) => (): void => set({ [name]: { ...when[name], [key]: true } });
  const choice = (name: SwitchKey, key: string, title: string, detail: string): Choice[] =>
    [words, typed].some((text) => title.toLowerCase().includes(text.toLowerCase())) &&
    !Object.hasOwn(when[name] ?? {}, key)
      ? [{ key: `${name} ${key}`, title, detail, pick: test(name, key) }]
      : [];
  function create(): void {
    edit([{ op: 'setProject', patch: { options: [...options, { name: typed }] } }]);
    test('option', typed)();
  }
  const isNew = /[A-Za-z]/.test(typed) && !options.some(({ name }) => name === typed);
  return [
    ...options.flatMap(({ name, description }) => choice('option', name, name, description ?? 'option')),
    ...optionalPackages(design).flatMap(({ id, name }) => choice('found', id, name, 'optional package')),
    ...(isNew ? [{ key: 'new', title: typed, detail: 'new option, off by default', pick: create }] : []),
  ];
}

/** The user's own CMake test shows only when it is in use, or is asked for. */
export function WhenField({ value, onChange, help, withoutConfig }: Props): ReactNode {
  const id = useId();
  const flavors = useDocument(({ design }) => design.project.flavors);
  const [asked, setAsked] = useState(value?.cmake !== undefined);
  const when = value ?? {};
  const showsAll = asked || when.cmake !== undefined;
  const set: Patch = (patch, gesture) => onChange(normalizeWhen({ ...when, ...patch }), gesture);
  const known = {
    ...whenValues(flavors ?? []),
    platform: PLATFORM_CHOICES,
    ...(withoutConfig && { config: [] }),
  };
  const more = (
    <button
      type="button"
      className="link"
      aria-label="More conditions"
      aria-expanded={showsAll}
      onClick={() => setAsked(!asked)}
    >
      {showsAll ? 'Less' : 'More'}
    </button>
  );
  return (
    <Group
      label="Condition"
      aside={when.cmake === undefined && more}
      help={
        help ??
        (value
          ? 'Applies when each row with a choice matches one of them.'
          : 'Nothing is chosen, so it always applies.')
      }
    >
      {WHEN_KEYS.map((key) => (
        <ChipRow key={key} name={key} when={when} known={known[key]} set={set} />
      ))}
      <SwitchRows name="option" when={when} set={set} />
      <SwitchRows name="found" when={when} set={set} />
      <SearchPicker
        label="Add an option or a package"
        search={(query) => switchChoices(query, when, set)}
        nothingFound="Type a name to make a new option."
      />
      {showsAll && (
        <div className="when-row">
          <label className="help" htmlFor={id}>
            {WHEN_FIELDS.cmake.label}
          </label>
          <input
            id={id}
            className="input mono"
            {...CODE_INPUT}
            title={WHEN_FIELDS.cmake.help}
            placeholder={WHEN_FIELDS.cmake.example}
            value={when.cmake ?? ''}
            onFocus={() => setAsked(true)}
            onChange={(event) => set({ cmake: event.target.value }, typingGesture(event, id))}
          />
        </div>
      )}
    </Group>
  );
}
