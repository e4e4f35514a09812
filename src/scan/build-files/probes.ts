import { PLATFORMS } from '../../design/schema/choices';
import type { Platform } from '../../languages/c/guards';
import { systemPlatforms } from '../../languages/c/system-headers';
import { basename } from '../../util/paths';
import { isKnownLibrary, packageWith, PKG_CONFIG } from '../common/known-packages';
import { isCompiler } from './commands';
import { librariesIn } from './flags';
import { UNKNOWN, wordsIn, type Probe } from './plan';
import type { Outcome, Shell } from './script';
import { omit, type Place } from './shell';

// A scan cannot try the compiler, so it answers a script's probes as a usual system with GCC and glibc would.
// A macro that such an answer switches on becomes a check, which CMake makes for real.

export const HOSTS = {
  linux: 'x86_64-pc-linux-gnu',
  windows: 'x86_64-w64-mingw32',
  macos: 'x86_64-apple-darwin',
};

const either = (words: string): RegExp => new RegExp(`^(${wordsIn(words).join('|')})$`);

/** What scripts look for because other systems have it. */
const FOREIGN_NAMES =
  either(`strl(cpy|cat) wcsl(cpy|cat) strtonum strnstr strmode strn?i?cmpi strn?icmp reallocf
  recallocarray freezero (explicit_memset|memset_s) timingsafe_\\w+ arc4random\\w* pledge unveil cap_enter sandbox_init
  [gs]etprogname getexecname setproctitle issetugid getpeer(eid|ucred) fget(w?ln) fparseln funopen [gs]etmode l?chflags
  (str)?n?(un)?vis stravis errc warnc fmt_scaled scan_scaled readpassphrase crypt_(new|check)\\w+ b64_\\w+ kqueue1? kevent
  port_create sysctl(byname)? pstat_\\w+ gethrtime getpassphrase directio mach_\\w+ host_\\w+ srand_deterministic
  (heap|merge)sort sys_sig(name|list) sys_errlist optreset __dead2? pthread_set_name_np _NS\\w+ _[a-z]+_s
  st_[amc]timespec st_birthtime\\w* st_flags st_gen (sa|sin6?|sun|ss)_len d_namlen f_fstypename pw_(class|change|expire)
  SO_NOSIGPIPE SIGINFO INFTIM F_FULLFSYNC (MD5|SHA\\d+)_?Init TAILQ_FOREACH_SAFE __int64 __declspec`);
const FOREIGN_HEADERS =
  either(`sys/(sysctl|filio|sockio|endian|byteorder|tree|mkdev|devpoll|disk\\w*|dkio|ucred)\\.h
  sys/(capsicum|extattr|loadavg|ndir|pstat|stream|stropts|ptem|modem|systeminfo|audioio|isa_defs|machine)\\.h
  net/(if_dl|if_types|bpf|pfvar)\\.h`);
const SYSTEM_LIBRARIES = either('c m pthread dl rt util resolv crypt stdc\\+\\+ atomic');
const USUAL_PROGRAMS =
  either(`g?cc [cg]\\+\\+ cpp ar ranlib ld strip g?make sh bash sed g?awk e?grep m4 perl python3?
  bison yacc flex lex install pkg-config`);

/** The size of a type on a 64-bit system, for a script that goes on by it. */
export function usualSizeOf(type: string): number {
  if (type.endsWith('char')) return 1;
  return type.includes('short') ? 2 : /^(unsigned ?)?(int|float|wchar_t)?$/.test(type) ? 4 : 8;
}

/** The packages and programs that a script asks for, each of which a system may or may not have. */
export class System {
  readonly platform: Platform;
  /** What was asked for and taken to be there. */
  readonly found = new Set<string>();
  /** Whether the compiler was tried on a source of the tree, whose text is not at hand here. */
  isStumped = false;
  /** What was asked for and taken to be missing. */
  readonly absent = new Set<string>();
  private readonly isThere: (thing: string, isKnown: boolean) => boolean;

  constructor(platform: Platform, isThere: (thing: string, isKnown: boolean) => boolean) {
    this.platform = platform;
    this.isThere = isThere;
  }

  private has(thing: string, isKnown: boolean): boolean {
    const isThere = this.isThere(thing, isKnown);
    (isThere ? this.found : this.absent).add(thing);
    return isThere;
  }

  omitAbsent(place: Place): void {
    for (const thing of this.absent) omit(place, 'absent', thing.replace(PKG_CONFIG, ''));
  }

  hasHeader(name: string): boolean {
    const platforms = systemPlatforms(name);
    const comesWith = (thing: string): boolean =>
      thing.startsWith('library') && thing.endsWith(basename(name).slice(0, -2));
    if (platforms === 0)
      return [...this.found].some(comesWith) || this.has(`header ${name}`, packageWith(name) !== undefined);
    return Boolean(platforms & (1 << PLATFORMS.indexOf(this.platform))) && !FOREIGN_HEADERS.test(name);
  }

  /** The name is one after `-l`, or that of a module after `pkg-config:`. */
  hasLibrary(name: string): boolean {
    return SYSTEM_LIBRARIES.test(name) || this.has(`library ${name}`, isKnownLibrary(name));
  }

  hasProgram(name: string): boolean {
    return USUAL_PROGRAMS.test(name) || this.has(`program ${name}`, false);
  }

  passes({ header, symbol, code = '' }: Probe): boolean {
    if (header) return this.hasHeader(header);
    // What stands under an #if is there for some system or other.
    const sure = code.replace(/^\s*#\s*if[^]*?^\s*#\s*endif/gm, '');
    const headers = [...sure.matchAll(/#\s*include\s*<([^>\n]+)>/g)].map(([, name]) => name!);
    return (
      !/^\s*#\s*error|choke me/m.test(sure) &&
      !((symbol ?? sure).match(/\w+/g) ?? []).some((name) => FOREIGN_NAMES.test(name)) &&
      headers.every((name) => this.hasHeader(name))
    );
  }

  /** Makes the probe, and tells the shell that what follows depends on it. */
  probe(shell: Shell, probe: Probe): boolean {
    const passes = this.passes(probe);
    shell.cause = passes && !JSON.stringify(probe).includes(UNKNOWN) ? probe : undefined;
    return passes;
  }

  private compile(shell: Shell, args: string[], input: string): Outcome {
    if (args.includes('-dumpmachine')) return `${HOSTS[this.platform]}\n`;
    if (args.some((word) => /^-(-version|v)$/.test(word))) return 'gcc (GCC)\n';
    if (args.some((word) => /^-(E|dump\w+|print-.*)$/.test(word))) return UNKNOWN;
    shell.cause = undefined;
    const output = args.includes('-o') ? args[args.indexOf('-o') + 1] : undefined;
    const source = args.find((word) => word !== output && /\.(c|cc|cpp|o)$/.test(word));
    const code = source ? shell.read(source) : input;
    this.isStumped ||= code === UNKNOWN;
    if (code === undefined || code === UNKNOWN) return false;
    const libraries = librariesIn(args).filter((name) => !name.startsWith(PKG_CONFIG));
    for (const name of librariesIn(args)) if (!libraries.includes(name)) omit(shell.place, 'check', name);
    const defines = args.flatMap((word) => /^-D(_\w+(=\w+)?)$/.exec(word)?.[1] ?? []);
    const probe = {
      code,
      ...(libraries.length > 0 && { libraries }),
      ...(defines.length > 0 && { defines }),
    };
    if (!libraries.every((name) => this.hasLibrary(name)) || !this.probe(shell, probe)) return false;
    const isLinked = !args.includes('-c');
    if (!isLinked || !/\bmain\b/.test(code)) shell.cause = undefined;
    // An object file stands for its code, so that linking it is a probe too.
    const usual = isLinked ? 'a.out' : (source ?? '').replace(/\w+$/, 'o');
    shell.written.set(shell.pathOf(output ?? usual), isLinked ? '' : code);
    return true;
  }

  /** The outcome of a command that asks the system something. */
  answer(shell: Shell, [program = '', ...args]: string[], input: string): Outcome | undefined {
    const operands = args.filter((word) => /^[A-Za-z]/.test(word));
    if (isCompiler(program, args)) return this.compile(shell, args, input);
    if (/^(which|type|command)$/.test(program))
      return this.hasProgram(operands[0] ?? '') && `${operands[0]}\n`;
    if (/^pkg-?conf(ig)?$/.test(basename(program))) {
      const modules = operands.map((word) => PKG_CONFIG + wordsIn(word)[0]);
      return (
        modules.every((name) => this.hasLibrary(name)) &&
        (!/--(libs|cflags)/.test(args.join()) || modules.join(' '))
      );
    }
    // A probe's program, once it is compiled, is taken to run well.
    return program.includes('/') && shell.written.get(shell.pathOf(program)) === '' ? true : undefined;
  }
}

/** Finds a smallest set of packages and programs with which a script has no more errors than with all of them. */
export function requiredBy(errorsOn: (system: System) => number): Set<string> {
  const trial = (isThere: (thing: string, isKnown: boolean) => boolean) => {
    const system = new System('linux', isThere);
    return { errors: errorsOn(system), found: system.found };
  };
  let best = trial(() => false);
  // Of several libraries that would do, a well-known one is the likeliest to be there.
  for (const isThere of [(_: string, isKnown: boolean) => isKnown, () => true]) {
    const next = best.errors > 0 ? trial(isThere) : best;
    if (next.errors < best.errors) best = next;
  }
  for (const spared of [...best.found].reverse()) {
    const { found, errors } = best;
    const next = found.has(spared) ? trial((thing) => thing !== spared && found.has(thing)) : best;
    if (next.errors <= errors) best = next;
  }
  return best.found;
}
