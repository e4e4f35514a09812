import { MODULE_EXTENSIONS } from '../../languages/file-types';
import { extension, relativePath } from '../../util/paths';
import { quote } from '../../generate/cmake/quote';
import type { CodeDraft } from './draft';

/** A design knows a C++20 module by its file's ending, so one in a plain `.cpp` file needs CMake lines. */
export function declarePlainModules(drafts: CodeDraft[]): void {
  const plainModules = ({ group }: CodeDraft): string[] =>
    group.sources.flatMap(({ path, facts }) =>
      facts.module && !MODULE_EXTENSIONS.includes(extension(path)) ? path : [],
    );
  if (drafts.every((draft) => plainModules(draft).length === 0)) return;
  for (const draft of drafts) {
    const { fields, group, name, dir, kind, reasons } = draft;
    if (group.sources.length === 0) continue;
    fields.properties = { CXX_SCAN_FOR_MODULES: 'ON' };
    // An installed library would have to install the set too.
    if (kind === 'library') fields.install = false;
    const files = plainModules(draft).map((path) => quote(relativePath(dir, path)));
    if (files.length === 0) continue;
    const scope = kind === 'library' ? 'PUBLIC' : 'PRIVATE';
    fields.cmake = `target_sources(${name} ${scope} FILE_SET plain_modules TYPE CXX_MODULES FILES ${files.join(' ')})`;
    reasons.push('It has a C++20 module in a file that is not named .cppm. That needs CMake 3.28.');
  }
}
