import { sourceLanguage } from '../file-types';
import type { Guard } from './guards';

interface Place {
  line: number;
  guard?: Guard;
}

export interface Include extends Place {
  /** As it is written: a path, or the name of a C++20 module. */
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
  /** Whether it is a template or a constant variable, of which each C++ source may have its own. */
  mayRepeat: boolean;
  /** The words before its name, such as its type. A macro among them may stand for `static`. */
  leadingWords: string[];
}

/** Something that takes effect by being linked, though no other code names it. */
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

/** What one C or C++ file says, leaving out comments, strings and whatever stands under `#if 0`. */
export interface CodeFacts {
  includes: Include[];
  /** Whether it has an `#include MACRO`, which could name any file. */
  hasComputedInclude: boolean;
  /** The C++20 module or partition whose interface it is. */
  module?: string;
  definitions: Definition[];
  /** The functions, `extern` variables and classes that it declares. */
  declarations: string[];
  /** The functions that it defines as `inline` alone. One in a macro goes by the macro's name. */
  inlines: string[];
  mains: (Place & { name: string })[];
  macros: MacroDefinition[];
  /** Its `#error` lines. */
  errors: Place[];
  /** The names that it mentions and does not define, each with the first line that does. */
  uses: Map<string, number>;
  /** The macros that it calls outside any function, such as `TEST`. */
  macroCalls: string[];
  startupCode: StartupCode[];
  /** The functions and variables that it defines or declares as weak, so that another file may replace them. */
  weakNames: string[];
  /** The strings that could be paths. */
  paths: string[];
  hasExternC: boolean;
  /** Whether a string tells how to call the program. */
  hasUsageText: boolean;
}

/** The names by which other code can need a definition. A class stands for its members. */
export function namesOf({ name, qualifier }: Definition): string[] {
  return qualifier && qualifier !== name ? [name, qualifier] : [name];
}

/**
 * What makes a source matter though nothing names it, if anything does. A linker leaves such a source out of a
 * static library. C has no dynamic initializers, so there the same syntax is plain data.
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
