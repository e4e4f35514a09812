import { useId, type ReactNode } from 'react';
import { CodeEditor } from '../files/FileContent';
import { Footer, type FieldProps } from './fields';

type Props = FieldProps<string | undefined> & { path?: string };

export function CodeField({ label, help, value = '', onChange, path = 'CMakeLists.txt' }: Props): ReactNode {
  return (
    <div className="field">
      <div className="field-label" aria-hidden>
        {label}
      </div>
      <div className="code-field">
        <CodeEditor
          look="field"
          label={label}
          path={path}
          text={value}
          onChange={(text, gesture) => onChange(text || undefined, gesture)}
        />
      </div>
      <Footer id={useId()} help={help} />
    </div>
  );
}
