import type { ReactNode } from 'react';
import { freeNodeName } from '../../design/edits';
import { CATALOGUE, searchCatalogue } from '../../design/packages/catalogue';
import { NODE_FIELDS, type NodeOf } from '../../design/schema';
import { setNode } from '../state/commands';
import { currentDesign } from '../state/document';
import { Group } from './fields';
import { SearchPicker, type Choice } from './SearchPicker';

type CatalogueEntry = (typeof CATALOGUE)[number];

const KEPT_FIELDS = new Set(['kind', 'name', 'id', 'position', 'dir', 'note', 'files', 'when', 'cmake']);

function fillIn(node: NodeOf<'package'>, { name, fields }: CatalogueEntry): void {
  const design = currentDesign();
  const others = { ...design, nodes: design.nodes.filter(({ id }) => id !== node.id) };
  const cleared = Object.keys(NODE_FIELDS.package).flatMap((field): [string, undefined][] =>
    KEPT_FIELDS.has(field) ? [] : [[field, undefined]],
  );
  setNode(node.id, { ...Object.fromEntries(cleared), ...fields, name: freeNodeName(others, name) });
}

export default function Catalogue({ node }: { node: NodeOf<'package'> }): ReactNode {
  const search = (query: string): Choice[] =>
    searchCatalogue(query).map((entry) => ({
      key: entry.label,
      title: entry.label,
      detail: entry.summary,
      pick: () => fillIn(node, entry),
    }));
  return (
    <Group
      label="Catalogue"
      help={`Choose one of ${CATALOGUE.length} common packages to fill in the fields below.`}
    >
      <SearchPicker
        label="Search the catalogue"
        search={search}
        nothingFound="Not in the catalogue. Fill in the fields by hand."
      />
    </Group>
  );
}
