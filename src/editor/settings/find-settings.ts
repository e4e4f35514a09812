import { flushSync } from 'react-dom';
import { NODE_FIELDS, type DesignNode } from '../../design/schema';
import type { Field, Fields } from '../../design/schema/field-types';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { allLicenses } from '../../design/schema/licenses';
import { goToNode } from '../actions/selection';
import { currentDesign } from '../state/document';
import { select, showInspector, soleNodeId } from '../state/view';
import { focusWhenShown } from '../ui/type-ahead';
import { shownFields } from './NodeSettings';

/** A field of a node, or without one a field of the project. */
export interface Setting {
  key: string;
  label: string;
  node?: DesignNode;
}

const MOST_FOUND = 8;
const SHORTEST_QUERY = 3;

/** These fields fill a fold, and have no label of their own. */
const FOLD_LABELS: Record<string, string> = { files: 'Attached files', pgo: 'Profile-guided optimisation' };

function choicesOf(key: string, { type }: Field): readonly unknown[] {
  if (key === 'license') return allLicenses();
  return type.is === 'choice' ? type.of : [];
}

/** The fields whose label or key has a word that starts with the query, or that have such a choice. */
function matches(fields: Fields, query: string): Setting[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const { label = FOLD_LABELS[key] ?? key } = field;
    const texts = [label, key, ...choicesOf(key, field)];
    return texts.some((text) => ` ${String(text).toLowerCase()}`.includes(` ${query}`))
      ? [{ key, label }]
      : [];
  });
}

/** A whole label comes first, and then the selected node's, the project's and the others. The query is in lower case. */
export function findSettings(query: string): Setting[] {
  if (query.length < SHORTEST_QUERY) return [];
  const { nodes, project } = currentDesign();
  const byKind = new Map(Object.entries(NODE_FIELDS).map(([kind, fields]) => [kind, matches(fields, query)]));
  const settingsOf = (node: DesignNode): Setting[] =>
    byKind
      .get(node.kind)!
      .filter(({ key }) => shownFields(node, project).includes(key))
      .map((setting) => ({ ...setting, node }));
  const selected = nodes.find(({ id }) => id === soleNodeId());
  const found = [
    ...(selected ? settingsOf(selected) : []),
    ...matches(PROJECT_FIELDS, query).filter(({ key }) => key !== 'losses' && key !== 'proposal'),
  ];
  for (const node of nodes)
    if (found.length < MOST_FOUND && node !== selected) found.push(...settingsOf(node));
  const isExact = ({ label }: Setting): number => Number(label.toLowerCase() === query);
  return found.sort((a, b) => isExact(b) - isExact(a)).slice(0, MOST_FOUND);
}

/** The editor's text is in a shadow root, which comes a moment after its host. */
function focusCode(host: HTMLElement): void {
  const text = host.shadowRoot?.querySelector<HTMLElement>('[contenteditable]');
  if (text) text.focus();
  else if (host.isConnected) requestAnimationFrame(() => focusCode(host));
}

/** Opens the field's fold, and puts the focus where a value is added or changed. */
export function goToSetting({ key, node }: Setting): void {
  // The settings of what was selected must be gone before the field is looked for.
  flushSync(() => {
    if (node) goToNode(node.id);
    else select([]);
    showInspector('settings');
  });
  const field = `.inspector [data-field=${key}]`;
  const closedFold = `.inspector [data-fields~=${key}][aria-expanded=false]`;
  const control = `${field} :is(input:not([type=radio], [type=file]), input:checked, select, textarea, .code-editor, .button:not(.icon))`;
  function arrive(element: HTMLElement): void {
    if (element.matches(closedFold)) {
      element.click();
      return focusWhenShown(control, arrive);
    }
    if (element.matches('.code-editor')) return focusCode(element);
    const target = [...document.querySelectorAll<HTMLElement>(`${field} input.new`)].at(-1) ?? element;
    target.focus();
    if (target instanceof HTMLInputElement) target.select();
    target.scrollIntoView({ block: 'center' });
  }
  focusWhenShown(`${control}, ${closedFold}`, arrive);
}
