import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { leavingOut, missingPaths } from '../../design/schema/missing-files';
import { CHAT_LIMIT, writeLink } from '../../formats/link';
import { PUBLIC_URL_META, PUBLIC_URL_SETTING, isPrivateHost } from '../../formats/public-address';
import { ActionButton } from '../actions/ActionButton';
import { useDocument } from '../state/document';
import { messageOf } from '../state/overlays';
import { sharedView } from '../state/shared-view';
import { rememberVersion } from '../storage/designs';
import { CappedList } from '../ui/CappedList';
import { CopyButton } from '../ui/CopyButton';
import { formatSize } from '../util/file-size';
import { count } from '../util/plural';
import { Modal } from './Modal';

/** Without a public address the link points at this page, which the reader may not be able to reach. */
function NoPublicAddress(): ReactNode {
  if (!isPrivateHost(location.hostname))
    return <p>No public address is set, so the link opens for whoever can reach {location.host}.</p>;
  return (
    <div className="notice">
      <p>
        <strong>No public address is set, so a click on this link will not work for someone else.</strong> It
        points at {location.host}. These do work:
      </p>
      <ul className="ways">
        <li>Send the design file, or the zip if they only want to build it.</li>
        <li>
          Send the link to someone who has Targetry. They paste it on its page, or run{' '}
          <code>targetry open LINK</code>.
        </li>
        <li>
          Publish the editor, and set <code>{PUBLIC_URL_SETTING}</code> to its address.
        </li>
      </ul>
    </div>
  );
}

function FileList({ items, children }: { items: string[]; children: ReactNode }): ReactNode {
  return (
    items.length > 0 && (
      <div className="notice" role="alert">
        {children}
        <ul>
          <CappedList items={items} step={50}>
            {(item, index) => <li key={index}>{item}</li>}
          </CappedList>
        </ul>
      </div>
    )
  );
}

export default function ShareDialog(): ReactNode {
  const design = useDocument((state) => state.design);
  const publicUrl = document.querySelector<HTMLMetaElement>(`meta[name=${PUBLIC_URL_META}]`)?.content;
  const [view] = useState(sharedView);
  const [withCode, setWithCode] = useState(true);
  // A scan attaches the code unasked, and the sender may want to show only the architecture.
  const hasOwnCode = design.project.ownSources && design.nodes.some(({ files }) => files);
  const link = useMemo(() => {
    try {
      return writeLink(
        withCode ? design : leavingOut(design, () => false),
        publicUrl || location.origin + location.pathname,
        view,
      );
    } catch (error) {
      return messageOf(error);
    }
  }, [design, publicUrl, view, withCode]);
  // The link's reader may make a folder of this version.
  useEffect(() => rememberVersion(design, 'download'), [design]);
  const saveFile = <ActionButton id="save" look="plain" />;
  if (typeof link === 'string')
    return (
      <Modal title="This design does not fit in a link" footer={saveFile}>
        <p>{link}</p>
      </Modal>
    );
  const { url, omitted } = link;
  const missing = missingPaths(design);
  const tooLong = url.length > CHAT_LIMIT;
  const isLocal = !publicUrl && isPrivateHost(location.hostname);
  const footer = (
    <>
      {isLocal && <ActionButton id="download" look="plain" />}
      {saveFile}
    </>
  );
  return (
    <Modal title="Share this design" footer={(isLocal || tooLong || omitted.length > 0) && footer}>
      {!publicUrl && <NoPublicAddress />}
      <p>
        The design is in the link itself, and nothing is uploaded. Whoever opens it gets a copy of their own.
      </p>
      {/* In a form, Enter in the field presses the button. */}
      <form className="row" onSubmit={(event) => event.preventDefault()}>
        <input
          className="input mono"
          readOnly
          aria-label="Link"
          value={url}
          onFocus={(event) => event.target.select()}
        />
        <CopyButton text={url} label="Copy link" look="primary" type="submit" />
      </form>
      {hasOwnCode && (
        <label className="row">
          <input type="checkbox" checked={withCode} onChange={() => setWithCode(!withCode)} />
          Put your source code in the link
        </label>
      )}
      <p className="help">
        {count(url.length, 'character')}.{!withCode && ' It has the names of your files, but not their text.'}
        {view && ' It opens as you see it now, with the same parts folded, hidden and in focus.'}
      </p>
      {tooLong && (
        <p className="notice" role="alert">
          This link is too long for some chat apps, which cut messages at {count(CHAT_LIMIT, 'character')}.{' '}
          {hasOwnCode && withCode ? 'Leave out the code, send' : 'Send'} it by e-mail, or send the design
          file.
        </p>
      )}
      <FileList items={omitted.map(({ node, path, bytes }) => `${path} in ${node} (${formatSize(bytes)})`)}>
        The link leaves out {count(omitted.length, 'attached file')} for size, and tells its reader which. The
        design file holds them.
      </FileList>
      <FileList items={missing}>
        The link that this design came from left out {count(missing.length, 'file')}, so this one does too.
      </FileList>
    </Modal>
  );
}
