import { useMemo, type ReactNode } from 'react';
import { CHAT_LIMIT, writeLink } from '../../formats/link';
import { ActionButton } from '../actions/ActionButton';
import { formatSize } from '../util/file-size';
import { useDocument } from '../state/document';
import { byId } from '../util/cache';
import { messageOf } from '../state/overlays';
import { CappedList } from '../ui/CappedList';
import { CopyButton } from '../ui/CopyButton';
import { count } from '../util/plural';
import { Modal } from './Modal';

export default function ShareDialog(): ReactNode {
  const design = useDocument((state) => state.design);
  const link = useMemo(() => {
    try {
      return writeLink(design, location.origin + location.pathname);
    } catch (error) {
      return messageOf(error);
    }
  }, [design]);
  const saveFile = <ActionButton id="save" look="plain" />;
  if (typeof link === 'string')
    return (
      <Modal title="This design does not fit in a link" footer={saveFile}>
        <p>{link}</p>
      </Modal>
    );
  const { url, omitted } = link;
  const tooLong = url.length > CHAT_LIMIT;
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  return (
    <Modal title="Share this design" footer={(tooLong || omitted.length > 0) && saveFile}>
      <p>
        The design is in the link itself, and nothing is uploaded. Whoever opens it gets a copy of their own.
      </p>
      <div className="row">
        <input
          className="input mono"
          readOnly
          aria-label="Link"
          value={url}
          onFocus={(event) => event.target.select()}
        />
        <CopyButton text={url} label="Copy link" look="primary" />
      </div>
      <p className="help">
        {count(url.length, 'character')}.
        {isLocal && ' This address is your own computer’s: others need Targetry running at the same one.'}
      </p>
      {tooLong && (
        <p className="notice" role="alert">
          This link is too long for some chat apps, which cut messages at {count(CHAT_LIMIT, 'character')}.
          Send it by e-mail, or send the design file.
        </p>
      )}
      {omitted.length > 0 && (
        <div className="notice" role="alert">
          The link leaves out {count(omitted.length, 'attached file')} for size. The design file holds
          everything.
          <ul>
            <CappedList items={omitted} step={50}>
              {({ node, path, bytes }, index) => (
                <li key={index}>
                  <code>{path}</code> in {byId(design.nodes).get(node)?.name ?? node} ({formatSize(bytes)})
                </li>
              )}
            </CappedList>
          </ul>
        </div>
      )}
    </Modal>
  );
}
