import type { Word } from './syntax';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Text as it must stand between double quotes, where no variable in it is expanded. */
export function escape(text: string): string {
  return text.replace(/["\\\n\r\t]|\$(?=\w*\{|$)/g, (found) => ESCAPES[found] ?? `\\${found}`);
}

/** The same for a place that evaluates generator expressions. `nested` is for text inside one. */
export function escapeEvaluated(text: string, nested = false): string {
  return escape(text).replace(/\$<|>/g, (found) => {
    if (found === '$<') return '$<1:$><';
    return nested ? '$<ANGLE-R>' : found;
  });
}

/** Escaped text, with any variables and expressions of ours, as one argument. */
export function word(escaped: string): Word {
  return /^[\w.+\-/:=,]+$/.test(escaped) ? escaped : `"${escaped}"`;
}

export function quote(text: string): Word {
  return word(escape(text));
}

/** For text that reads better in quotes, or that a command must not take for a variable. */
export function quoted(text: string): Word {
  return `"${escape(text)}"`;
}

/** CMake takes an argument for a keyword even when it is quoted. An expression hides it until too late. */
export function hideKeyword(escaped: string): string {
  return KEYWORDS.has(escaped) ? `$<1:${escaped}>` : escaped;
}

const KEYWORDS = new Set(
  `PUBLIC PRIVATE INTERFACE BEFORE AFTER SYSTEM FILE_SET TYPE BASE_DIRS FILES NAME COMMAND ARGS TARGET OUTPUT
  OUTPUTS SOURCE SOURCES DEPENDS BYPRODUCTS MAIN_DEPENDENCY IMPLICIT_DEPENDS WORKING_DIRECTORY COMMENT DEPFILE
  JOB_POOL JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY
  PRE_BUILD PRE_LINK POST_BUILD ALL CONFIGURATIONS BUILD_DEPENDS`.split(/\s+/),
);

/** A path below the folder that a CMake variable holds. */
export function pathUnder(variable: string, path: string): string {
  return path === '.' ? `\${${variable}}` : `\${${variable}}/${escape(path)}`;
}
