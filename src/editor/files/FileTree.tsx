import { ChevronDown, ChevronRight, File } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { CappedList } from '../ui/CappedList';
import { formatSize } from '../util/file-size';
import { treeRows, type TreeRow } from './tree-rows';

interface Props {
  label: string;
  files: readonly { path: string; bytes: number }[];
  current?: string;
  onPick: (path: string) => void;
  icon?: (row: TreeRow) => ReactNode;
  actions?: (row: TreeRow) => ReactNode;
}

const MAX_FILES_UNFOLDED = 150;
const INDENT = 12;

export function FileTree({ label, files, current, onPick, icon, actions }: Props): ReactNode {
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const isOpen = (folder: string): boolean => chosen.get(folder) ?? files.length <= MAX_FILES_UNFOLDED;
  return (
    <ul className="tree" aria-label={label}>
      <CappedList items={treeRows(files, isOpen)} step={300}>
        {(row) => {
          const open = isOpen(row.path);
          const Icon = !row.isFolder ? File : open ? ChevronDown : ChevronRight;
          return (
            <li
              key={`${row.isFolder}${row.path}`}
              className="tree-row"
              data-current={(!row.isFolder && row.path === current) || undefined}
            >
              <button
                type="button"
                className="tree-item"
                style={{ paddingLeft: 8 + row.depth * INDENT }}
                aria-label={row.path}
                aria-expanded={row.isFolder ? open : undefined}
                title={row.path}
                onClick={() =>
                  row.isFolder ? setChosen(new Map(chosen).set(row.path, !open)) : onPick(row.path)
                }
              >
                {(!row.isFolder && icon?.(row)) || <Icon />}
                <span className="ellipsis">{row.name}</span>
                <span className="tree-size">{formatSize(row.bytes)}</span>
              </button>
              {actions?.(row)}
            </li>
          );
        }}
      </CappedList>
    </ul>
  );
}
