import type { ReactNode } from 'react';
import { CodeEditor } from '../files/FileContent';
import { Group, type FieldProps } from './fields';

type Props = FieldProps<string | undefined> & { path?: string };

export function CodeField({ label, help, value = '', onChange, path = 'CMakeLists.txt' }: Props): ReactNode {
  return (
    <Group label={label} help={help}>
      <div className="code-field">
        <CodeEditor
          look="field"
          label={label}
          path={path}
          text={value}
          onChange={(text, gesture) => onChange(text || undefined, gesture)}
        />
      </div>
    </Group>
  );
}
