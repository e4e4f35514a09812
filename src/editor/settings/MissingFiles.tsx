import type { ReactNode } from 'react';
import type { DesignNode } from '../../design/schema';
import { missingFiles } from '../../design/schema/missing-files';
import { pickFiles } from '../browser/file-dialogs';
import { attachIncoming } from '../files/attach-incoming';
import { pickedFiles } from '../files/incoming';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';
import { Group } from './fields';

export function MissingFiles({ node }: { node: DesignNode }): ReactNode {
  const paths = missingFiles(node);
  if (paths.length === 0) return null;
  const attach = (): void => void attachIncoming(node.id, pickFiles({ multiple: true }).then(pickedFiles));
  return (
    <Group
      label="Left out of the link"
      help="A file that you attach or drop on the node goes back to its path."
      aside={
        <Button look="quiet small" onClick={attach}>
          Attach…
        </Button>
      }
    >
      <ul className="notice">
        <CappedList items={paths} step={20}>
          {(path) => (
            <li key={path}>
              <code>{path}</code>
            </li>
          )}
        </CappedList>
      </ul>
    </Group>
  );
}
