import type { ReactNode } from 'react';
import { FileContent } from '../files/FileContent';
import { useDocument } from '../state/document';
import { byId } from '../util/cache';
import { closeDialog, type DialogOf } from '../state/overlays';
import type { ShownReviewItem } from '../worker/inspect';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';
import { Modal } from './Modal';
import { ListRow, ListSection } from './ListSection';

const HEADINGS: Record<ShownReviewItem['kind'], string> = {
  command: 'Commands it will run',
  address: 'Addresses it will fetch',
  code: 'Code it brings',
  flag: 'Options it passes to your tools',
  data: 'Data it brings, which any of the above could read',
};

type ReviewedFile = ShownReviewItem['files'][number];

/** Text is shown as text, even under the name of a picture. */
function contentOf({ path, content }: ReviewedFile): ReactNode {
  return <FileContent path={path} content={content} asText={typeof content === 'string'} />;
}

function FileList({ files, label }: { files: ReviewedFile[]; label: string }): ReactNode {
  return (
    <ul aria-label={label}>
      <CappedList items={files} step={200}>
        {(file) => (
          <ListRow key={file.path} text={<code>{file.path}</code>}>
            {contentOf(file)}
          </ListRow>
        )}
      </CappedList>
    </ul>
  );
}

function Item({ item: { node, text, files } }: { item: ShownReviewItem }): ReactNode {
  const name = useDocument(({ design }) => byId(design.nodes).get(node)?.name);
  return (
    <ListRow text={<code>{text}</code>} note={name}>
      {files.length > 1 ? <FileList files={files} label={text} /> : files[0] && contentOf(files[0])}
    </ListRow>
  );
}

export default function ReviewDialog({ items, accept, verb }: DialogOf<'review'>): ReactNode {
  const footer = (
    <>
      <Button look="plain" onClick={closeDialog}>
        Cancel
      </Button>
      <Button look="primary" onClick={accept}>
        Accept and {verb}
      </Button>
    </>
  );
  return (
    <Modal title={`Review before you ${verb}`} footer={footer} size="wide">
      <p>
        This design, or a part of it, came from elsewhere. Building it does the following on your computer, so
        go on only if you trust all of it.
      </p>
      {Object.entries(HEADINGS).map(([kind, heading]) => (
        <ListSection key={kind} label={heading} items={items.filter((item) => item.kind === kind)}>
          {(item, index) => <Item key={index} item={item} />}
        </ListSection>
      ))}
    </Modal>
  );
}
