import { ChevronDown, ChevronRight, File } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { CappedList } from '../ui/CappedList';
import { formatSize } from '../util/file-size';
import { treeRows, type TreeRow } from './tree-rows';

interface Props {
  label: string;
  files: readonly { path: string; bytes: number }[];
  current?: string;
  onPick: (path: string) => void;
  icon?: (row: TreeRow) => ReactNode;
  /** A row's own buttons. They take its `tabIndex`, so that Tab visits only those of one row. */
  actions?: (row: TreeRow, tabIndex: number) => ReactNode;
}

const MAX_FILES_UNFOLDED = 150;
const ROWS_AT_A_TIME = 300;
const INDENT = 12;

/** The row that a key leads to, as in the tree view of the ARIA Authoring Practices. */
function rowAfterKey(key: string, rows: TreeRow[], index: number): number | undefined {
  const { depth, isFolder } = rows[index]!;
  const targets: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    ArrowRight: isFolder ? index + 1 : index,
    ArrowLeft: rows.findLastIndex((row, at) => at < index && row.depth < depth),
    Home: 0,
    End: rows.length - 1,
  };
  return targets[key];
}

export function FileTree({ label, files, current, onPick, icon, actions }: Props): ReactNode {
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [focused, setFocused] = useState<string>();
  const isOpen = (folder: string): boolean => chosen.get(folder) ?? files.length <= MAX_FILES_UNFOLDED;
  const toggle = (folder: string): void => setChosen(new Map(chosen).set(folder, !isOpen(folder)));
  const rows = treeRows(files, isOpen);
  const tabStop =
    rows.find(({ path }) => path === focused) ??
    rows.slice(0, ROWS_AT_A_TIME).find(({ path }) => path === current) ??
    rows[0];

  function onKeyDown(event: KeyboardEvent<HTMLElement>, index: number): void {
    const { key, currentTarget } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const items = currentTarget.closest('.tree')!.querySelectorAll<HTMLElement>('.tree-item');
    const next = rowAfterKey(key, rows.slice(0, items.length), index);
    if (next === undefined) return;
    event.preventDefault();
    const { isFolder, path } = rows[index]!;
    if (isFolder && key === (isOpen(path) ? 'ArrowLeft' : 'ArrowRight')) toggle(path);
    else items[next]?.focus();
  }

  return (
    <ul className="tree" aria-label={label}>
      <CappedList items={rows} step={ROWS_AT_A_TIME}>
        {(row, index) => {
          const open = isOpen(row.path);
          const Icon = !row.isFolder ? File : open ? ChevronDown : ChevronRight;
          const isCurrent = !row.isFolder && row.path === current;
          const tabIndex = row === tabStop ? 0 : -1;
          return (
            <li key={`${row.isFolder}${row.path}`} className="tree-row" data-current={isCurrent || undefined}>
              <button
                type="button"
                className="tree-item"
                style={{ paddingLeft: 8 + row.depth * INDENT }}
                tabIndex={tabIndex}
                aria-label={row.path}
                aria-expanded={row.isFolder ? open : undefined}
                aria-current={isCurrent || undefined}
                title={row.path}
                onClick={() => (row.isFolder ? toggle : onPick)(row.path)}
                onFocus={() => setFocused(row.path)}
                onKeyDown={(event) => onKeyDown(event, index)}
              >
                {(!row.isFolder && icon?.(row)) || <Icon />}
                <span className="ellipsis">{row.name}</span>
                <span className="tree-size">{formatSize(row.bytes)}</span>
              </button>
              {actions?.(row, tabIndex)}
            </li>
          );
        }}
      </CappedList>
    </ul>
  );
}
