import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { defaultDir } from '../../design/defaults';
import { joinPath, relativePath } from '../../design/paths';
import type { Content, Design, DesignNode } from '../../design/schema';
import { designFile } from '../../generate';
import { withFiles, without } from '../files/attached';
import { FileContent } from '../files/FileContent';
import { FileTree } from '../files/FileTree';
import { imageType } from '../files/ImagePreview';
import { useAnalysis } from '../state/analysis';
import { setNode } from '../state/commands';
import { useDocument } from '../state/document';
import { byId } from '../util/cache';
import { CopyButton } from '../ui/CopyButton';
import type { PreviewFile } from '../worker/tasks';
import { FileEditor } from './FileEditor';

const ROOT_FILE = 'CMakeLists.txt';
const DESIGN_FILE = 'targetry.json';

/** The path by which a node holds, or would hold, a file of the project. */
function ownPath(node: DesignNode, path: string): string {
  const relative = relativePath(joinPath(node.dir ?? defaultDir(node)), path);
  return Object.keys(node.files ?? {}).find((typed) => joinPath(typed) === relative) ?? relative;
}

function holds(node: DesignNode, path: string): boolean {
  return Object.hasOwn(node.files ?? {}, ownPath(node, path));
}

function ownerOf(design: Design, { role, nodes, path }: PreviewFile): DesignNode | undefined {
  const owners = role === 'build' ? [] : nodes.flatMap((id) => byId(design.nodes).get(id) ?? []);
  return owners.find((node) => holds(node, path)) ?? owners[0];
}

/** A node's starters are written for each other, so they all become the user's with the first edit. */
function write(owner: DesignNode, path: string, text: string, gesture?: string): void {
  const starters = holds(owner, path) ? [] : (useAnalysis.getState().files ?? []);
  const taken = starters.flatMap(({ role, nodes, path, content }): [string, Content][] =>
    role === 'starter' && nodes[0] === owner.id && content !== undefined && !holds(owner, path)
      ? [[ownPath(owner, path), content]]
      : [],
  );
  setNode(owner.id, { files: withFiles(owner.files, [...taken, [ownPath(owner, path), text]]) }, gesture);
}

function FileView({ file }: { file: PreviewFile }): ReactNode {
  const { path } = file;
  const owner = useDocument(({ design }) => ownerOf(design, file));
  const isOwn = owner !== undefined && holds(owner, path);
  // The design has each keystroke at once, and the worker a moment later.
  const content = isOwn && file.content !== undefined ? owner.files?.[ownPath(owner, path)] : file.content;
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
          <button
            type="button"
            className="button quiet small"
            title="A listed source or header gets a starter again."
            onClick={() => setNode(owner.id, { files: without(owner.files ?? {}, ownPath(owner, path)) })}
          >
            Discard
          </button>
        )}
        {typeof content === 'string' && <CopyButton text={content} label="Copy" look="quiet small" />}
      </div>
      {isEditable ? (
        <FileEditor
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

/** It holds positions, so it is made here: a move does not reach the worker. */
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
