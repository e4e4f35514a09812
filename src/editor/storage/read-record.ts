import type { Design } from '../../design/schema';
import { readDesignData } from '../../formats/design-file';
import { BROWSER_VERSIONS, migrate } from '../../formats/migrations';
import type { DesignRecord } from './database';

/** The record in today's version, and its design. A record from a later release is refused. */
export function openedRecord(stored: DesignRecord): { record: DesignRecord; design: Design } {
  const record = migrate(BROWSER_VERSIONS, { version: 1, ...stored }, 'version');
  return { record, design: readDesignData(JSON.parse(record.text)) };
}
