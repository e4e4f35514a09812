import type { ReactNode } from 'react';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { allLicenses } from '../../design/schema/licenses';
import { edit } from '../state/document';
import { SelectField } from './fields';

export default function LicenseField({ value }: { value: string | undefined }): ReactNode {
  const { label, help } = PROJECT_FIELDS.license;
  return (
    <SelectField
      label={label}
      help={help}
      value={value}
      onChange={(license) => edit([{ op: 'setProject', patch: { license } }])}
      // An id in another spelling, from a file, stays among the choices.
      options={[...new Set([undefined, ...allLicenses(), value])]}
      describe={(id) => id ?? 'None'}
    />
  );
}
