import { escape } from '../../languages/cmake/quote';

export * from '../../languages/cmake/quote';

/** Escapes text where CMake also evaluates generator expressions. `nested` is for text inside one. */
export function escapeEvaluated(text: string, nested = false): string {
  return escape(text).replace(/\$<|>/g, (found) => {
    if (found === '$<') return '$<1:$><';
    return nested ? '$<ANGLE-R>' : found;
  });
}

/** CMake sees a keyword even in quotes. Wrapping it in `$<1:…>` hides it until the arguments are parsed. */
export function hideKeyword(escaped: string): string {
  return KEYWORDS.has(escaped) ? `$<1:${escaped}>` : escaped;
}

const KEYWORDS = new Set(
  `PUBLIC PRIVATE INTERFACE BEFORE AFTER SYSTEM FILE_SET TYPE BASE_DIRS FILES NAME COMMAND ARGS TARGET OUTPUT
  OUTPUTS SOURCE SOURCES DEPENDS BYPRODUCTS MAIN_DEPENDENCY IMPLICIT_DEPENDS WORKING_DIRECTORY COMMENT DEPFILE
  JOB_POOL JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY
  PRE_BUILD PRE_LINK POST_BUILD ALL CONFIGURATIONS BUILD_DEPENDS`.split(/\s+/),
);

/** A path under the folder that a CMake variable holds, as `${VARIABLE}/path`. */
export function pathUnder(variable: string, path: string): string {
  return path === '.' ? `\${${variable}}` : `\${${variable}}/${escape(path)}`;
}
