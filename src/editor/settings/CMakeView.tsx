import type { ReactNode } from 'react';
import { basename } from '../../util/paths';
import { FileContent } from '../files/FileContent';
import { useAnalysis } from '../state/analysis';
import { CopyButton } from '../ui/CopyButton';
import type { PreviewFile } from '../worker/tasks';

const ROOT_FILE = 'CMakeLists.txt';

function cmakeFilesOf(files: PreviewFile[], nodeId: string | undefined): PreviewFile[] {
  const isCMake = ({ path, role }: PreviewFile): boolean =>
    role === 'build' && (basename(path) === ROOT_FILE || path.endsWith('.cmake'));
  const own =
    nodeId === undefined ? [] : files.filter((file) => isCMake(file) && file.nodes.includes(nodeId));
  const belowRoot = own.filter(({ path }) => path !== ROOT_FILE);
  return belowRoot.length > 0 ? belowRoot : files.filter(({ path }) => path === ROOT_FILE);
}

/** The CMake that declares a node, or the project's own when there is none. */
export default function CMakeView({ nodeId }: { nodeId: string | undefined }): ReactNode {
  const files = useAnalysis((state) => state.files);
  const failure = useAnalysis((state) => state.failure);
  if (!files) return <p className="placeholder">{failure ?? 'Generating…'}</p>;
  return cmakeFilesOf(files, nodeId).map(({ path, content }, index) => (
    <div key={index} className="file-view">
      <div className="file-title">
        <code className="ellipsis" title={path}>
          {path}
        </code>
        {typeof content === 'string' && <CopyButton text={content} label="Copy" look="quiet small" />}
      </div>
      <FileContent path={path} content={content} />
    </div>
  ));
}
