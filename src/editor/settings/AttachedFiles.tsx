import { FileUp, FolderUp, Pencil, X } from 'lucide-react';
import { useMemo, useState, type FormEvent, type ReactNode } from 'react';
import type { DesignNode } from '../../design/schema';
import { moveAttached } from '../files/attach';
import { attachIncoming } from '../files/attach-incoming';
import { pickedFiles } from '../files/incoming';
import { renamed } from '../files/attached';
import { pickFiles } from '../browser/file-dialogs';
import { FileContent } from '../files/FileContent';
import { FileTree } from '../files/FileTree';
import { ImagePreview, imageType } from '../files/ImagePreview';
import { CODE_INPUT } from '../ui/code-input';
import { contentSize, formatSize } from '../util/file-size';
import { useFileDrop } from '../files/use-file-drop';
import { IconButton } from '../ui/IconButton';
import { count } from '../util/plural';
import { Group } from './fields';

function RenameForm({
  node,
  path,
  onDone,
}: {
  node: DesignNode;
  path: string;
  onDone: () => void;
}): ReactNode {
  const [text, setText] = useState(path);
  const [reason, setReason] = useState<string>();
  function submit(event: FormEvent): void {
    event.preventDefault();
    const files = renamed(node.files ?? {}, path, text);
    if (typeof files === 'string') return setReason(files);
    if (text !== path) moveAttached(node.id, path, text);
    return onDone();
  }
  return (
    <form className="field" onSubmit={submit}>
      <div className="row">
        <input
          className="input mono"
          {...CODE_INPUT}
          data-draft={path}
          autoFocus
          aria-label={`New path of ${path}`}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={({ key }) => key === 'Escape' && onDone()}
        />
        <button type="submit" className="button plain">
          Rename
        </button>
      </div>
      {reason && (
        <p className="notice" role="alert">
          {reason}
        </p>
      )}
    </form>
  );
}

export function AttachedFiles({ node, help }: { node: DesignNode; help: string }): ReactNode {
  const drop = useFileDrop(node.id);
  const [shown, setShown] = useState<string>();
  const [renaming, setRenaming] = useState<string>();
  const contents = useMemo(() => new Map(Object.entries(node.files ?? {})), [node.files]);
  const files = useMemo(
    () => [...contents].map(([path, content]) => ({ path, bytes: contentSize(content) })),
    [contents],
  );
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  const choose = (options: Parameters<typeof pickFiles>[0]): void =>
    void attachIncoming(node.id, pickFiles(options).then(pickedFiles));
  return (
    <Group
      label="Files"
      help={help}
      aside={
        files.length > 0 && (
          <span className="help">{`${count(files.length, 'file')}, ${formatSize(total)}`}</span>
        )
      }
    >
      <div className="attached" {...drop}>
        {files.length > 0 && (
          <FileTree
            label={`Files of ${node.name}`}
            files={files}
            current={shown}
            onPick={(path) => setShown(path === shown ? undefined : path)}
            icon={({ path }) =>
              imageType(path) && (
                <ImagePreview className="thumbnail" path={path} content={contents.get(path) ?? ''} />
              )
            }
            actions={({ path }, tabIndex) => (
              <>
                <IconButton
                  label={`Rename ${path}`}
                  icon={Pencil}
                  tabIndex={tabIndex}
                  onClick={() => setRenaming(path)}
                />
                <IconButton
                  label={`Remove ${path}`}
                  icon={X}
                  tabIndex={tabIndex}
                  data-remove
                  onClick={() => moveAttached(node.id, path)}
                />
              </>
            )}
          />
        )}
        {shown !== undefined && contents.has(shown) && (
          <div className="attached-preview">
            <FileContent path={shown} content={contents.get(shown)} />
          </div>
        )}
        <div className="attached-add">
          <button type="button" className="button quiet small" onClick={() => choose({ multiple: true })}>
            <FileUp /> Add files
          </button>
          <button
            type="button"
            className="button quiet small"
            onClick={() => choose({ webkitdirectory: true })}
          >
            <FolderUp /> Add folder
          </button>
        </div>
      </div>
      {renaming !== undefined && (
        <RenameForm key={renaming} node={node} path={renaming} onDone={() => setRenaming(undefined)} />
      )}
    </Group>
  );
}
