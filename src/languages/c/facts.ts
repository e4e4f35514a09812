import { sourceLanguage } from '../file-types';
import type { Guard } from './guards';

interface Place {
  line: number;
  guard?: Guard;
}

export interface Include extends Place {
  /** The path between the quotes or angle brackets, or the name of a C++20 module. */
  name: string;
  form: 'quoted' | 'angled' | 'module';
}

/** A function or variable that other files can link to. */
export interface Definition extends Place {
  name: string;
  /** The class or namespace before the name, as in `Shape::area`. */
  qualifier?: string;
  /** The namespaces and the parameters, which tell C++ overloads apart. */
  signature: string;
  /** Whether several C++ sources may define it without a clash, as with a template or a `const` variable. */
  mayRepeat: boolean;
  /** The words before its name, such as its type. A macro among them may stand for `static`. */
  leadingWords: string[];
}

/** Code or data that has an effect as soon as it is linked, even if nothing refers to it. */
export interface StartupCode extends Place {
  name: string;
  /** A constructor attribute, a variable in a named section, a dynamic initializer of C++, or a registration macro. */
  cause: 'constructor' | 'section' | 'initializer' | 'macro';
}

export interface MacroDefinition {
  name: string;
  value?: number;
  guard?: Guard;
}

/** What the reader finds in one C or C++ file. Comments and the lines under `#if 0` are ignored. */
export interface CodeFacts {
  includes: Include[];
  /** Whether it has an `#include MACRO`, which could name any file. */
  hasComputedInclude: boolean;
  /** The name of the C++20 module or partition that this file provides. */
  module?: string;
  definitions: Definition[];
  /** The functions, `extern` variables and classes that it declares. */
  declarations: string[];
  /**
   * The functions that it defines as `inline` with no `static` or `extern`. If a macro defines one, the macro is
   * listed.
   */
  inlines: string[];
  mains: (Place & { name: string })[];
  macros: MacroDefinition[];
  /** Its `#error` lines. */
  errors: Place[];
  /** The names that it mentions and does not define, each with the line of its first mention. */
  uses: Map<string, number>;
  /** The macros that it calls outside any function, such as `TEST`. */
  macroCalls: string[];
  startupCode: StartupCode[];
  /** The functions and variables that it defines or declares as weak, so that another file may replace them. */
  weakNames: string[];
  /** The string literals that look like paths. */
  paths: string[];
  hasExternC: boolean;
  /** Whether a line of some string literal starts with "usage", as a program's help text does. */
  hasUsageText: boolean;
}

/** The names whose use suggests that code needs this definition: `Shape::area` gives `area` and `Shape`. */
export function namesOf({ name, qualifier }: Definition): string[] {
  return qualifier && qualifier !== name ? [name, qualifier] : [name];
}

/**
 * The source's first startup code, if it has any. A linker drops such a source from a static library when nothing
 * refers to it. C has no dynamic initializers, so they do not count in a C file.
 */
export function selfRegistration(
  { startupCode }: Pick<CodeFacts, 'startupCode'>,
  path: string,
): StartupCode | undefined {
  const isC = sourceLanguage(path) === 'c';
  return startupCode.find(({ cause }) => !isC || cause !== 'initializer');
}

export function includeText({ name, form }: Include): string {
  return form === 'module' ? `import ${name};` : `#include ${form === 'quoted' ? `"${name}"` : `<${name}>`}`;
}
