import { identifier } from '../../design/names';
import type { NodeOf } from '../../design/schema';
import { UNKNOWN, wordsIn } from './plan';
import { PKG_CONFIG, shellCommands } from './shell';

type Check = NonNullable<NodeOf<'config'>['checks']>[number];

/** What a configure script would settle, with no option given and all that it looks for there. */
export interface Configuration {
  path: string;
  /** The headers that it writes. With none, its macros go on the command line. */
  headers: string[];
  values: Map<string, string>;
  checks: Check[];
  /** The functions for which the project has a source of that name, for systems that lack them. */
  replaced: string[];
  /** Its shell variables, which Makefiles and templates can use. */
  variables: Map<string, string>;
  /** The conditions of Automake that hold. */
  conditions: Set<string>;
}

const DEEPEST_CALL = 20;
const STOPS = /^\W*AC_(MSG_)?(ERROR|FAILURE)/;
/** The macros that stand for checks of well-known headers. */
const HEADER_CHECKS = new Map([
  ['AC_HEADER_STDBOOL', 'stdbool.h'],
  ['AC_HEADER_DIRENT', 'dirent.h'],
  ['AC_HEADER_SYS_WAIT', 'sys/wait.h'],
  ['AC_FUNC_ALLOCA', 'alloca.h'],
  ['AC_INIT', 'stdio.h stdlib.h string.h inttypes.h stdint.h strings.h sys/stat.h sys/types.h unistd.h'],
]);
const FIXED_VALUES = new Map([
  ['AC_USE_SYSTEM_EXTENSIONS', ['_GNU_SOURCE', '1']],
  ['AC_GNU_SOURCE', ['_GNU_SOURCE', '1']],
  ['AC_SYS_LARGEFILE', ['_FILE_OFFSET_BITS', '64']],
  ['AC_TYPE_GETGROUPS', ['GETGROUPS_T', 'gid_t']],
  ['AC_TYPE_SIGNAL', ['RETSIGTYPE', 'void']],
  ['AC_HEADER_TIME', ['TIME_WITH_SYS_TIME', '1']],
]);

/** The arguments of the m4 call whose `(` is at `open`, each with one level of brackets taken off. */
function argumentsAt(text: string, open: number): { args: string[]; end: number } {
  const args = [''];
  let [at, quotes, depth] = [open + 1, 0, 0];
  for (; at < text.length; at++) {
    const character = text[at]!;
    if (character === '[' ? quotes++ === 0 : character === ']' && --quotes === 0) continue;
    if (quotes <= 0 && character === '(') depth++;
    if (quotes <= 0 && character === ')' && depth-- === 0) break;
    if (quotes <= 0 && depth === 0 && character === ',') args.push('');
    else args[args.length - 1] += character;
  }
  return { args: args.map((each) => each.trim()), end: at + 1 };
}

function withoutQuotes(value: string): string {
  return value.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, '$1$2');
}

function macroFor(start: string, name: string): string {
  return `${start}${identifier('', name.replaceAll('*', 'p')).replace(/^_/, '').toUpperCase()}`;
}

class Reader {
  readonly result: Configuration;
  private readonly defined = new Map<string, string>();

  constructor(path: string) {
    const [values, variables] = [new Map<string, string>(), new Map<string, string>()];
    this.result = { path, headers: [], values, checks: [], replaced: [], variables, conditions: new Set() };
  }

  private expand(text: string): string {
    return text
      .replace(/\b\w+\b/g, (word) => this.defined.get(word) ?? word)
      .replace(/\$\(EXEEXT\)/g, '')
      .replace(/\$[({]OBJEXT[)}]/g, 'o')
      .replace(/\$\{?(\w+)\}?/g, (_, name: string) => this.result.variables.get(name) ?? '')
      .replace(/`[^`]*`|\$\([^()]*\)|\bm4_\w+\(.*/gs, UNKNOWN)
      .slice(0, 10_000);
  }

  /** A test of variables. Any other, and one of what a probe would set, counts as false. */
  private holds(test: string): boolean {
    const expanded = this.expand(test);
    const one = (text: string): boolean => {
      const words = (shellCommands(text)[0] ?? []).filter((word) => word !== 'test');
      const [a = '', operator, b = ''] = words;
      if (a === '-n' || a === '-z') return (a === '-n') === Boolean(operator);
      return operator === '!=' ? a !== b : /^==?$/.test(operator ?? '') ? a === b : a === 'true';
    };
    return expanded.split(/\|\|| -o /).some((part) => part.split(/&&| -a /).every(one));
  }

  read(text: string, depth = 0): void {
    if (depth > DEEPEST_CALL) return;
    const open: { isActive: boolean; wasTaken: boolean }[] = [];
    const pieces =
      /(?:\bdnl\b|(?<!\$)#).*|\b((?:el)?if)\s([^;\n]*)|\b(else|fi|case|esac)\b|\b((?:A[CMSX]|PKG|m4)_\w+)(\(?)|\b(\w+)=((?:"[^"]*"|'[^']*'|`[^`]*`|[^\s;)\]"'`])*)/g;
    for (let piece; (piece = pieces.exec(text));) {
      const [, branch, test = '', keyword, macro, bracket, name, value = ''] = piece;
      const isActive = open.at(-1)?.isActive ?? true;
      if (branch || keyword === 'else' || keyword === 'case') {
        const wasTaken = branch === 'if' || keyword === 'case' ? !isActive : (open.pop()?.wasTaken ?? true);
        const takes = !wasTaken && (branch ? this.holds(test) : keyword === 'else');
        open.push({ isActive: takes, wasTaken: wasTaken || takes });
      } else if (keyword) open.pop();
      else if (macro) {
        const { args, end } = bracket
          ? argumentsAt(text, pieces.lastIndex - 1)
          : { args: [], end: pieces.lastIndex };
        pieces.lastIndex = end;
        if (isActive) this.call(macro, args, (inner = '') => this.read(inner, depth + 1));
      } else if (name && isActive) this.result.variables.set(name, this.expand(withoutQuotes(value)));
    }
  }

  private link(flag: string, variable = 'LIBS'): void {
    this.result.variables.set(variable, `${this.result.variables.get(variable) ?? ''} ${flag}`);
  }

  private start(name: string, version: string): void {
    const { values, variables } = this.result;
    const texts = {
      PACKAGE: name,
      PACKAGE_NAME: name,
      PACKAGE_TARNAME: name,
      PACKAGE_STRING: `${name} ${version}`,
    };
    const rest = { VERSION: version, PACKAGE_VERSION: version, PACKAGE_BUGREPORT: '', PACKAGE_URL: '' };
    for (const [key, text] of Object.entries({ ...texts, ...rest })) {
      variables.set(key, text.replaceAll(UNKNOWN, 'unknown'));
      values.set(key, JSON.stringify(variables.get(key)));
    }
    values.set('STDC_HEADERS', '1');
  }

  /** A check whose only effect is to define a macro becomes a check of the same. Returns false for any other. */
  private probe(check: Omit<Check, 'define'>, ifSo = ''): boolean {
    const define = /^\W*AC_DEFINE\(\[?(HAVE_\w+|USE_\w+)/.exec(ifSo)?.[1];
    if (define) this.result.checks.push({ define, ...check });
    return define !== undefined;
  }

  private call(macro: string, args: string[], read: (text?: string) => void): void {
    const { values, variables, checks, conditions, headers } = this.result;
    const [first = '', second = '', third = '', fourth = ''] = args;
    const names = first.split(/[\s,\\]+/).filter((name) => /^[\w./-]+$/.test(name));
    const typed = first.split(',').map((name) => name.replace(/[[\]]/g, '').trim());
    const included = [...fourth.matchAll(/<([\w./]+)>/g)].map(([, header]) => header!);
    const [fixed, text] = FIXED_VALUES.get(macro) ?? [];
    if (fixed) values.set(fixed, text!);
    const symbol = /^AC_FUNC_([A-Z]+)$/.exec(macro)?.[1]?.toLowerCase();
    if (symbol && symbol !== 'alloca') checks.push({ define: macroFor('HAVE_', symbol), symbol });
    const isHeaderCheck = /^AC_CHECK_HEADERS(_ONCE)?$/.test(macro);
    for (const header of isHeaderCheck ? names : wordsIn(HEADER_CHECKS.get(macro) ?? ''))
      checks.push({ define: macroFor('HAVE_', header), header });
    switch (macro.replace(/(S|S_ONCE|_UNQUOTED)$/, '').replace(/^AM_CONFIG/, 'AC_CONFIG')) {
      case 'm4_define':
        return void this.defined.set(first, this.expand(second));
      case 'AC_INIT':
      case 'AM_INIT_AUTOMAKE':
        return second ? this.start(this.expand(first), this.expand(second)) : undefined;
      case 'AC_CONFIG_HEADER':
        return void headers.push(...wordsIn(first).map((word) => word.split(':')[0]!));
      case 'AC_DEFINE': {
        const value = args.length < 2 ? '1' : macro === 'AC_DEFINE' ? second : this.expand(second);
        return void values.set(first, /^".*"$/.test(value) ? value.replaceAll(UNKNOWN, 'unknown') : value);
      }
      case 'AC_SUBST':
        return second ? void variables.set(first, this.expand(withoutQuotes(second))) : undefined;
      case 'AC_CHECK_FUNC':
      case 'AC_REPLACE_FUNC':
        if (macro === 'AC_REPLACE_FUNCS') this.result.replaced.push(...names);
        if (macro === 'AC_CHECK_FUNC') return void this.probe({ symbol: first }, second);
        return void checks.push(...names.map((name) => ({ define: macroFor('HAVE_', name), symbol: name })));
      case 'AC_CHECK_HEADER':
        return void (this.probe({ header: first }, second) || (STOPS.test(third) && read(second)));
      case 'AC_CHECK_SIZEOF':
        return void checks.push({ define: macroFor('SIZEOF_', first), sizeOf: first });
      case 'AC_CHECK_TYPE':
      case 'AC_CHECK_MEMBER':
      case 'AC_CHECK_DECL':
        for (const name of typed) {
          const [type, member] = name.split(/\.(.*)/);
          const use = member ? `((${type} *)0)->${member}` : name;
          const lines = (included.length > 0 ? included : wordsIn(HEADER_CHECKS.get('AC_INIT')!)).map(
            (each) => `#include <${each}>\n`,
          );
          const code = `${lines.join('')}int main(void) { (void)sizeof(${use}); return 0; }\n`;
          if (!macro.endsWith('S')) this.probe({ code }, second);
          else checks.push({ define: macroFor(macro.includes('DECL') ? 'HAVE_DECL_' : 'HAVE_', name), code });
        }
        return undefined;
      case 'AC_COMPILE_IFELSE':
      case 'AC_LINK_IFELSE': {
        const [head = '', body = ''] = argumentsAt(first, first.indexOf('(')).args.map((each) =>
          each.replace(/^\[|\]$/g, ''),
        );
        const code = first.startsWith('AC_LANG_PROGRAM')
          ? `${head}\nint main(void) {\n${body};\nreturn 0;\n}\n`
          : head;
        return void this.probe({ code }, second);
      }
      // Only a library that the script cannot do without is sure to be there.
      case 'AC_CHECK_LIB':
        if (!STOPS.test(fourth) && !/^(m|pthread)$/.test(first)) return undefined;
        this.link(`-l${first}`);
        return third ? read(third) : void values.set(macroFor('HAVE_LIB', first), '1');
      case 'AC_SEARCH_LIB':
        if (STOPS.test(fourth) && !/^(socket|nsl|rt|posix4|resolv|network|intl|iconv)\b/.test(second))
          this.link(`-l${wordsIn(second)[0]}`);
        return STOPS.test(fourth) ? read(third) : undefined;
      case 'PKG_CHECK_MODULE':
        if (fourth && !/AC_(MSG_)?ERROR/.test(fourth)) return read(fourth);
        for (const module of wordsIn(this.expand(second).replace(/[<>=]+\s*\S+|[,[\]]/g, ' ')))
          this.link(PKG_CONFIG + module, `${first}_LIBS`);
        return read(third);
      case 'AC_ARG_ENABLE':
      case 'AC_ARG_WITH':
        return read(fourth);
      case 'AM_CONDITIONAL':
        return void (this.holds(second) && conditions.add(first));
      case 'AS_IF': {
        const taken = args.findIndex(
          (test, at) => at % 2 === 0 && (at === args.length - 1 || this.holds(test)),
        );
        return read(taken < 0 ? '' : args[Math.min(taken + 1, args.length - 1)]);
      }
      case 'AX_PTHREAD':
        return first ? read(first) : void values.set('HAVE_PTHREAD', '1');
    }
  }
}

/** Reads configure.ac as text. */
export function readConfiguration(path: string, text: string): Configuration {
  const reader = new Reader(path);
  reader.read(text.replace(/\\\n/g, ' '));
  for (const [name, value] of reader.result.values)
    if (!/^[A-Za-z_]\w*$/.test(name) || /[\n\uE000]/.test(value)) reader.result.values.delete(name);
  return reader.result;
}
