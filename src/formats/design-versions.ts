import { migrateFormat1 } from './migrate-format-1';
import type { Versions } from './migrations';

// This list stands apart from the others, because the editor's first screen needs those and not this.
export const DESIGN_VERSIONS: Versions = {
  // Format 3 only adds fields.
  migrations: [migrateFormat1, (data) => data],
  refusal: (found, known) =>
    `This design is in format ${found}, and this version of Targetry reads format ${known}. Upgrade Targetry to open it.`,
};
