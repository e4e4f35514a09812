import type { ReactNode } from 'react';
import { SyntaxColoured } from '../files/FileContent';
import { typingGesture, type Change } from '../settings/fields';
import { CODE_INPUT } from '../ui/code-input';

interface Props {
  path: string;
  text: string;
  onChange: Change<string>;
}

/** A real text field, with its text drawn in colour underneath. */
export function FileEditor({ path, text, onChange }: Props): ReactNode {
  // A textarea turns every line ending into \n, so the file's own ending is restored on each change.
  const ending = text.includes('\r\n') ? '\r\n' : '\n';
  const shown = text.replace(/\r\n?/g, '\n');
  return (
    <div className="editor">
      <div>
        <pre className="code" aria-hidden>
          <SyntaxColoured path={path} text={`${shown}\n`} />
        </pre>
        <textarea
          className="code"
          {...CODE_INPUT}
          wrap="off"
          aria-label={`Text of ${path}`}
          value={shown}
          onChange={(event) =>
            onChange(event.target.value.replaceAll('\n', ending), typingGesture(event, path))
          }
        />
      </div>
    </div>
  );
}
