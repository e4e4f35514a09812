import { Suspense, lazy, type ReactNode } from 'react';
import type { Content } from '../../design/schema';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { onDemand } from '../ui/on-demand';
import { ImagePreview, imageType } from './ImagePreview';
import { contentSize, formatSize } from '../util/file-size';

const Highlighted = lazy(() => import('./Highlighted'));

export const CodeEditor = onDemand(() => import('./CodeMirror'));

const MAX_CHARACTERS = 500_000;

/** Shows plain text until the syntax highlighter has loaded. */
function SyntaxColoured({ path, text }: { path: string; text: string }): ReactNode {
  return (
    <ErrorBoundary fallback={text}>
      <Suspense fallback={text}>
        <Highlighted path={path} text={text} />
      </Suspense>
    </ErrorBoundary>
  );
}

type Props = { path: string; content: Content | undefined; asText?: boolean };

export function FileContent({ path, content, asText }: Props): ReactNode {
  if (content === undefined) return <p className="placeholder">This file is too large to show here.</p>;
  if (imageType(path) && !asText) return <ImagePreview className="picture" path={path} content={content} />;
  if (typeof content !== 'string')
    return <p className="placeholder">A binary file of {formatSize(contentSize(content))}.</p>;
  if (content === '') return <p className="placeholder">An empty file.</p>;
  const text = content.slice(0, MAX_CHARACTERS);
  return (
    <>
      <pre className="code" tabIndex={0} role="region" aria-label={`Text of ${path}`}>
        <SyntaxColoured path={path} text={text} />
      </pre>
      {text !== content && <p className="notice">Only the start of this file is shown.</p>}
    </>
  );
}
