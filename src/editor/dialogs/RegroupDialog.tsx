import { useState, type ReactNode } from 'react';
import { freeNodeName } from '../../design/edits';
import { listsOf, entryPath } from '../../design/edits/list-files';
import { isScriptTest } from '../../design/graph/edge-kinds';
import { compiles } from '../../design/schema/kinds';
import { sortedBy, unique } from '../../util/collections';
import { regroupFiles } from '../actions/regroup';
import { SelectField, TextField } from '../settings/fields';
import { selectedNodes } from '../state/commands';
import { currentDesign } from '../state/document';
import { closeDialog } from '../state/overlays';
import { Button } from '../ui/Button';
import { byId } from '../util/cache';
import { count } from '../util/plural';
import { ListSection } from './ListSection';
import { Modal } from './Modal';

const NEW_LIBRARY = '';

/** Moves some of the selected node's files to another node, or to a new library. */
export default function RegroupDialog(): ReactNode {
  const design = currentDesign();
  const [node] = useState(() => selectedNodes()[0]!);
  const [filter, setFilter] = useState('');
  const [chosen, setChosen] = useState<string[]>([]);
  const [target, setTarget] = useState(NEW_LIBRARY);
  const [name, setName] = useState(freeNodeName(design, `${node.name}_part`));
  const { sources, headers } = listsOf(node, design.project);
  const all = sortedBy(
    unique([...[...sources, ...headers].map(entryPath), ...Object.keys(node.files ?? {})]),
    (path) => path,
  );
  const shown = all.filter((path) => path.toLowerCase().includes(filter.toLowerCase()));
  const others = sortedBy(
    design.nodes.filter((other) => compiles(other) && !isScriptTest(other) && other.id !== node.id),
    (other) => other.name,
  );
  const nameOf = (id: string): string => byId(design.nodes).get(id)?.name ?? 'A new library';
  const isReady = chosen.length > 0 && (target !== NEW_LIBRARY || name.trim() !== '');
  function move(): void {
    closeDialog();
    const to = target === NEW_LIBRARY ? { name: name.trim() } : { id: target };
    void regroupFiles(
      { from: node.id, paths: chosen, to },
      `Moved ${count(chosen.length, 'file')} to ${to.name ?? nameOf(target)}.`,
    );
  }
  const footer = (
    <>
      <Button look="plain" onClick={() => setChosen(unique([...chosen, ...shown]))}>
        Choose all shown
      </Button>
      <Button look="primary" aria-disabled={!isReady} onClick={() => isReady && move()}>
        Move {count(chosen.length, 'file')}
      </Button>
    </>
  );
  return (
    <Modal title={`Move files of ${node.name}`} size="wide" footer={footer}>
      <div className="fields">
        <TextField
          label="Filter"
          help="Shows only the paths that hold this text."
          value={filter}
          onChange={(text = '') => setFilter(text)}
        />
        <SelectField
          label="Move to"
          help="The files stay where they are on disk and keep their flags. The edges follow the code."
          value={target}
          onChange={setTarget}
          options={[NEW_LIBRARY, ...others.map(({ id }) => id)]}
          describe={nameOf}
        />
        {target === NEW_LIBRARY && (
          <TextField
            label="Name of the library"
            help="It shares this node’s folder."
            value={name}
            onChange={(text = '') => setName(text)}
          />
        )}
      </div>
      <ListSection label="Files" items={shown}>
        {(path) => (
          <li key={path}>
            <label className="row">
              <input
                type="checkbox"
                checked={chosen.includes(path)}
                onChange={({ target }) =>
                  setChosen(target.checked ? [...chosen, path] : chosen.filter((other) => other !== path))
                }
              />
              <code>{path}</code>
            </label>
          </li>
        )}
      </ListSection>
    </Modal>
  );
}
