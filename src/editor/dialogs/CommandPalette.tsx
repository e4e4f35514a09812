import { Command } from 'cmdk';
import { Link2, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { VARIANT_LABELS, variantOf } from '../../design/kinds';
import { holdsLink } from '../../formats/link-prefix';
import { ACTIONS, type ActionId } from '../actions/registry';
import { addAndName, goToNode } from '../actions/selection';
import { focusCanvas } from '../viewport/camera';
import { addInView } from '../viewport/node-placement';
import { actionSection, type MenuItem } from '../menus/Menu';
import { currentDesign } from '../state/document';
import { closeDialog } from '../state/overlays';
import { openLink } from '../storage/open-external';
import { ADDABLE_VARIANTS, VariantIcon } from '../ui/variants';
import { Modal } from './Modal';

const MAX_NODES = { atFirst: 5, found: 30 };

/** Ranks a match, best first: the whole label (0), its start, the start of a word, then anywhere. */
function rank(label: string, query: string): number {
  const text = label.toLowerCase();
  if (!query.split(' ').every((word) => text.includes(word))) return Infinity;
  return text === query ? 0 : text.startsWith(query) ? 1 : text.includes(` ${query}`) ? 2 : 3;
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
  const additions = ADDABLE_VARIANTS.map((variant): MenuItem => ({
    key: `add ${variant}`,
    label: `Add ${VARIANT_LABELS[variant].toLowerCase()}`,
    icon: <VariantIcon variant={variant} />,
    run: () => addAndName(() => addInView(variant)),
  }));
  const groups: [string, MenuItem[]][] = [
    ['Nodes', nodes],
    ['Commands', best(actions, ({ label }) => label)],
    ['Add', best(additions, ({ label }) => label)],
  ];
  // Between equal ranks a node wins, and then the shorter label, since more of it was typed.
  const top = ([title, [first]]: [string, MenuItem[]]): number =>
    rank(first!.label, query) + (query && title !== 'Nodes' ? first!.label.length / 100 : 0);
  return groups.filter(([, items]) => items.length > 0).sort((a, b) => top(a) - top(b));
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
            placeholder="Find a node or a command, or paste a link…"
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
                  <span className="menu-detail">{item.detail}</span>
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
