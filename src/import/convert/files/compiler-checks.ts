import { checkFaults } from '../../../check/config-headers';
import type { Check } from '../../../design/graph/config-headers';
import type { Project } from '../../../design/schema';
import { isOff } from '../../../languages/cmake/if-test';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { unique } from '../../../util/collections';
import { splitFlags } from '../../read/split-flags';
import { CHECKS, type Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';

/** Flags that can change what a check finds, and that a design's check has no place for. */
const DECISIVE_FLAG = /^[-/](std|m|I|isystem|include|pthread|ansi|U|fopenmp|fno-(exceptions|rtti|builtin))/;

function checkOf({ command, exact, variables = {} }: Call): Check {
  const [first = '', second = '', third = '', fourth = ''] = exact;
  const isCxx = /_cxx/.test(command) || new KeywordArgs(exact, 'LANGUAGE').one('LANGUAGE') === 'CXX';
  const language = isCxx ? 'c++' : 'c';
  if (command.startsWith('check_include_file')) {
    const headers = splitList(first);
    return { define: second, header: headers.pop(), headers, language };
  }
  if (command === 'check_function_exists') return { define: second, symbol: first };
  if (command === 'check_library_exists')
    return { define: fourth, symbol: second, libraries: splitList(first) };
  if (command === 'check_type_size')
    return { define: second, sizeOf: first, headers: splitList(variables.HEADERS), language };
  if (command.endsWith('symbol_exists'))
    return { define: third, symbol: first, headers: splitList(second), language };
  return { define: third, code: second, language: first === 'CXX' ? 'c++' : 'c' };
}

/** The checks that the project made, by the variables that hold their results. */
export class CompilerChecks {
  private readonly draft: ImportDraft;
  private readonly settings: Project;
  private readonly calls = new Map<string, Call>();

  constructor(draft: ImportDraft, settings: Project) {
    this.draft = draft;
    this.settings = settings;
    // A check whose result was cached already did not run, and so reported no variables.
    for (const call of draft.project.calls(...CHECKS).filter(({ variables }) => variables)) {
      const { define, sizeOf } = checkOf(call);
      for (const name of sizeOf ? [define, `HAVE_${define}`] : [define]) this.calls.set(name, call);
    }
  }

  /** Whether the variable held a check's result, and not something that the project set afterwards. */
  isResult(name: string, value: string): boolean {
    return this.calls.has(name) && (this.draft.project.cache.get(name)?.value ?? '') === value;
  }

  /** Converts a check to a design's check. Returns undefined if that could give another result on this machine. */
  repeat(name: string, value: string): Check | undefined {
    const { draft } = this;
    const call = this.calls.get(name)!;
    const { variables = {}, command, exact } = call;
    const plain = checkOf(call);
    const prefix = (plain.language ?? this.settings.language) === 'c++' ? 'CXX' : 'C';
    const asked = splitFlags(`${splitList(variables.DEFINITIONS).join(' ')} ${variables.FLAGS ?? ''}`);
    const flags = [...splitFlags(variables[`${prefix}_FLAGS`]), ...asked];
    const isDefine = (flag: string): boolean => /^[-/]D./.test(flag);
    const libraries = [...(plain.libraries ?? []), ...splitList(variables.LIBRARIES)].map((library) =>
      library.replace(/^-l/, ''),
    );
    const check: Check = {
      ...plain,
      language: plain.language === this.settings.language ? undefined : plain.language,
      defines: unique(flags.filter(isDefine).map((flag) => flag.slice(2))),
      libraries: plain.header ? [] : unique(libraries),
    };
    const standard = String(this.settings[prefix === 'C' ? 'cStandard' : 'cxxStandard']);
    const hadNoExtensions =
      variables[`${prefix}_EXTENSIONS`] !== undefined && isOff(variables[`${prefix}_EXTENSIONS`]);
    const hasOtherDialect =
      hadNoExtensions !== (this.settings.extensions === false) ||
      (Boolean(plain.code ?? prefix === 'CXX') &&
        (variables[`${prefix}_STANDARD`] ?? 'default') !== standard);
    const dependsOnFlags =
      flags.some((flag) => DECISIVE_FLAG.test(flag)) ||
      (isOff(value) && flags.some((flag) => /^-Werror|^[-/]WX/.test(flag)));
    const isSpecial =
      command === 'cmake_check_source_compiles' && (exact.length > 3 || !/^(C|CXX)$/.test(exact[0]!));
    // A library that is missing here gets no link in the design. If the check found it on another machine, linking
    // would fail.
    const needsLink = isOff(value) && check.libraries!.length > 0;
    const differs =
      variables.OTHERS || isSpecial || needsLink || (!plain.header && (hasOtherDialect || dependsOnFlags));
    const isWellFormed =
      ![...checkFaults(check)].some(Boolean) && !draft.project.guards.isOption(check.define);
    return !differs && isWellFormed && !draft.portable.hasKnownPath(check.code ?? '') ? check : undefined;
  }
}
