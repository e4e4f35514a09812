import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { Design, DesignNode } from '../../design/schema';
import { defaultDir } from '../../design/schema/defaults';
import { designFile } from '../../generate';
import { joinPath, relativePath } from '../../util/paths';
import { withFiles, without } from '../files/attached';
import { CodeEditor, FileContent } from '../files/FileContent';
import { FileTree } from '../files/FileTree';
import { imageType } from '../files/ImagePreview';
import { useAnalysis } from '../state/analysis';
import { setNode } from '../state/commands';
import { useDocument } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { Button } from '../ui/Button';
import { CopyButton } from '../ui/CopyButton';
import { byId } from '../util/cache';
import type { PreviewFile } from '../worker/tasks';

const ROOT_FILE = 'CMakeLists.txt';
const DESIGN_FILE = 'targetry.json';

/** The key in `node.files` under which a file of the project is attached, or would be. */
function filesKey(node: DesignNode, path: string): string {
  const relative = relativePath(joinPath(node.dir ?? defaultDir(node)), path);
  return Object.keys(node.files ?? {}).find((typed) => joinPath(typed) === relative) ?? relative;
}

function isAttached(node: DesignNode, path: string): boolean {
  return Object.hasOwn(node.files ?? {}, filesKey(node, path));
}

function ownerOf(design: Design, { role, nodes, path }: PreviewFile): DesignNode | undefined {
  const owners = role === 'build' ? [] : nodes.flatMap((id) => byId(design.nodes).get(id) ?? []);
  return owners.find((node) => isAttached(node, path)) ?? owners[0];
}

function write(owner: DesignNode, path: string, text: string, gesture?: string): void {
  setNode(owner.id, { files: withFiles(owner.files, [[filesKey(owner, path), text]]) }, gesture);
}

function discard(owner: DesignNode, path: string): void {
  setNode(owner.id, { files: without(owner.files ?? {}, filesKey(owner, path)) });
  offerUndo(`Discarded your ${path}.`);
}

function FileView({ file }: { file: PreviewFile }): ReactNode {
  const { path } = file;
  const owner = useDocument(({ design }) => ownerOf(design, file));
  const isOwn = owner !== undefined && isAttached(owner, path);
  // An attached file is read from the design, because the worker's copy lags behind the typing.
  const content = isOwn && file.content !== undefined ? owner.files?.[filesKey(owner, path)] : file.content;
  const isEditable = owner && typeof content === 'string' && !imageType(path);
  const status = isOwn
    ? 'yours, and saved with the design'
    : isEditable
      ? 'a starter: type here to make it yours'
      : file.role === 'build'
        ? 'follows the design'
        : 'a starter';
  return (
    <div className="file-view">
      <div className="file-title">
        <code className="ellipsis">{path}</code>
        <span className="help ellipsis">{status}</span>
        {isOwn && (
          <Button
            look="quiet small"
            title="A listed source or header gets a starter again."
            onClick={() => discard(owner, path)}
          >
            Discard
          </Button>
        )}
        {typeof content === 'string' && <CopyButton text={content} label="Copy" look="quiet small" />}
      </div>
      {isEditable ? (
        <CodeEditor
          look="file"
          label={`Text of ${path}`}
          path={path}
          text={content}
          onChange={(text, gesture) => write(owner, path, text, gesture)}
        />
      ) : (
        <FileContent path={path} content={content} />
      )}
    </div>
  );
}

/** The design file is made here, not in the worker, because it holds positions and the worker misses moves. */
function DesignFileView(): ReactNode {
  const design = useDeferredValue(useDocument((state) => state.design));
  const file = useMemo(() => ({ ...designFile(design), bytes: 0 }), [design]);
  return <FileView file={file} />;
}

export default function Files(): ReactNode {
  const generated = useAnalysis((state) => state.files);
  const failure = useAnalysis((state) => state.failure);
  const [picked, setPicked] = useState(ROOT_FILE);
  if (!generated) return <p className="placeholder">{failure ?? 'Generating…'}</p>;
  const file =
    generated.find(({ path }) => path === picked) ?? generated.find(({ path }) => path === ROOT_FILE);
  return (
    <div className="files">
      <FileTree label="Project files" files={generated} current={file?.path} onPick={setPicked} />
      {file?.path === DESIGN_FILE ? <DesignFileView /> : file && <FileView key={file.path} file={file} />}
    </div>
  );
}
