import { useEffect, useState, type ReactNode } from 'react';
import type { Design } from '../../design/schema';
import { currentDesign, useDocument } from '../state/document';
import { messageOf } from '../state/overlays';
import { CappedList } from '../ui/CappedList';
import { TaskWorker } from '../worker/client';
import { changesBetween } from '../worker/design-sync';
import type { EdgeLine } from '../worker/scan-tasks';

// One worker keeps the code that it has read, so that selecting the next edge is quick.
let worker: TaskWorker | undefined;
let designInWorker: Design | undefined;
let lastRequest: Promise<unknown> = Promise.resolve();

function linesBehind(id: string): Promise<EdgeLine[]> {
  const request = lastRequest.then(() => {
    const changes = changesBetween(designInWorker, (designInWorker = currentDesign()));
    return (worker ??= new TaskWorker()).run('edgeLines', { changes, id });
  });
  lastRequest = request.catch(() => {
    worker?.stop();
    worker = designInWorker = undefined;
  });
  return request;
}

/** The lines of attached code that an edge is there for. */
export default function EdgeLines({ id }: { id: string }): ReactNode {
  const revision = useDocument((state) => state.contentRevision);
  const [lines, setLines] = useState<EdgeLine[] | string>('Reading the code…');
  useEffect(() => {
    let isCurrent = true;
    void linesBehind(id)
      .catch(messageOf)
      .then((found) => isCurrent && setLines(found));
    return () => void (isCurrent = false);
  }, [id, revision]);
  return (
    <section className="review">
      <h3>Caused by</h3>
      {typeof lines === 'string' || lines.length === 0 ? (
        <p className="help">
          {typeof lines === 'string' ? lines : 'No line of the attached code is known to need this edge.'}
        </p>
      ) : (
        <ul aria-label="Lines that cause the edge">
          <CappedList items={lines} step={20}>
            {({ path, line, text, isInclude }, index) => (
              <li key={index}>
                <div className="help">
                  {path}:{line}
                </div>
                {isInclude ? '' : 'uses '}
                <code>{text}</code>
              </li>
            )}
          </CappedList>
        </ul>
      )}
    </section>
  );
}
