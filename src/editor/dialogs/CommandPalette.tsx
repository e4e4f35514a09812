import { Command } from 'cmdk';
import { Link2, Search, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { VARIANT_LABELS, variantOf, type Variant } from '../../design/schema/kinds';
import { holdsLink } from '../../formats/link-prefix';
import { ACTIONS, type ActionId } from '../actions/registry';
import { addAndName, goToNode } from '../actions/selection';
import { actionSection, type MenuItem } from '../menus/Menu';
import { findSettings, goToSetting } from '../settings/find-settings';
import { currentDesign } from '../state/document';
import { closeDialog } from '../state/overlays';
import { openLink } from '../storage/open-external';
import { ADDABLE_VARIANTS, VARIANT_LOOKS, VariantIcon } from '../ui/variants';
import { focusCanvas } from '../viewport/camera';
import { addInView } from '../viewport/node-placement';
import { Modal } from './Modal';

const MAX_NODES = { atFirst: 5, found: 30 };

/** Ranks a match, best first: the whole label (0), its start, the start of a word, then anywhere. */
function rank(label: string, query: string): number {
  const text = label.toLowerCase();
  if (!query.split(' ').every((word) => text.includes(word))) return Infinity;
  return text === query ? 0 : text.startsWith(query) ? 1 : text.includes(` ${query}`) ? 2 : 3;
}

function addition(variant: Variant): MenuItem {
  return {
    key: `add ${variant}`,
    label: `Add ${VARIANT_LABELS[variant].toLowerCase()}`,
    icon: <VariantIcon variant={variant} />,
    run: () => addAndName(() => addInView(variant)),
  };
}

/** For a user who knows what is wanted and not what it is called here: settings, and kinds by what they are for. */
function indirectGroups(query: string): [title: string, items: MenuItem[]][] {
  const settings = findSettings(query).map((setting, index): MenuItem => ({
    key: `setting ${setting.key} ${index}`,
    label: setting.label,
    icon: <SlidersHorizontal />,
    detail: setting.node?.name ?? 'Project',
    run: () => goToSetting(setting),
  }));
  const kinds = ADDABLE_VARIANTS.filter(
    (variant) =>
      rank(addition(variant).label, query) === Infinity &&
      rank(VARIANT_LOOKS[variant].summary, query) < Infinity,
  ).map((variant) => ({ ...addition(variant), detail: VARIANT_LOOKS[variant].summary }));
  return [
    ['Settings', settings],
    ['Related', query.length > 2 ? kinds : []],
  ];
}

function groupsFor(query: string): [title: string, items: MenuItem[]][] {
  const best = <Item,>(items: Item[], label: (item: Item) => string): Item[] =>
    items
      .filter((item) => rank(label(item), query) < Infinity)
      .sort((a, b) => rank(label(a), query) - rank(label(b), query));
  const nodes = best(currentDesign().nodes, ({ name }) => name)
    .slice(0, query ? MAX_NODES.found : MAX_NODES.atFirst)
    .map((node): MenuItem => ({
      key: `node ${encodeURIComponent(JSON.stringify(node.id))}`,
      label: node.name,
      icon: <VariantIcon variant={variantOf(node)} />,
      detail: VARIANT_LABELS[variantOf(node)],
      run: () => goToNode(node.id),
    }));
  const actionIds = (Object.keys(ACTIONS) as ActionId[]).filter((id) => !ACTIONS[id].keysOnly);
  const actions = actionSection(...actionIds).items;
  const additions = ADDABLE_VARIANTS.map(addition);
  const groups: [string, MenuItem[]][] = [
    ['Nodes', nodes],
    ['Commands', best(actions, ({ label }) => label)],
    ['Add', best(additions, ({ label }) => label)],
  ];
  // Between equal ranks a node wins, and then the shorter label, since more of it was typed.
  const top = ([title, [first]]: [string, MenuItem[]]): number =>
    rank(first!.label, query) + (query && title !== 'Nodes' ? first!.label.length / 100 : 0);
  const hasItems = ([, items]: [string, MenuItem[]]): boolean => items.length > 0;
  return [
    ...groups.filter(hasItems).sort((a, b) => top(a) - top(b)),
    ...indirectGroups(query).filter(hasItems),
  ];
}

function linkGroup(link: string): [title: string, items: MenuItem[]][] {
  return [['Link', [{ key: 'link', label: 'Open this link', icon: <Link2 />, run: () => openLink(link) }]]];
}

function choose({ run }: MenuItem): void {
  flushSync(closeDialog);
  focusCanvas();
  void run();
}

export default function CommandPalette(): ReactNode {
  const [query, setQuery] = useState('');
  const groups = holdsLink(query) ? linkGroup(query) : groupsFor(query.trim().toLowerCase());
  return (
    <Modal title="Find a node or a command" size="palette">
      <Command label="Find a node or a command" shouldFilter={false} vimBindings={false} loop>
        <div className="command-input">
          <Search />
          <Command.Input
            placeholder="Find a node, a setting or a command, or paste a link…"
            value={query}
            onValueChange={setQuery}
          />
        </div>
        <Command.List className="command-list">
          {groups.map(([title, items]) => (
            <Command.Group key={title} heading={title}>
              {items.map((item) => (
                <Command.Item
                  key={item.key}
                  value={item.key}
                  className="menu-item"
                  onSelect={() => choose(item)}
                >
                  {item.icon}
                  <span className="ellipsis">{item.label}</span>{' '}
                  <span className="menu-detail ellipsis">{item.detail}</span>
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        {groups.length === 0 && <p className="placeholder">Nothing has that name.</p>}
      </Command>
    </Modal>
  );
}
