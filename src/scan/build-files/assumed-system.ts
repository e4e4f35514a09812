import { PLATFORMS } from '../../design/schema/choices';
import type { Platform } from '../../languages/c/guards';
import { systemPlatforms } from '../../languages/c/system-headers';
import { omit, type Probe, type ScriptContext } from '../../languages/script/context';
import { PKG_CONFIG, UNKNOWN } from '../../languages/script/markers';
import type { Outcome, Shell } from '../../languages/shell/interpreter';
import { basename } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import { isKnownLibrary, packageWith } from '../common/known-packages';
import { librariesIn } from './flags';
import { isCompiler } from './toolchain';

// A scan cannot run the compiler, so it answers a script's probes as a typical system with GCC and glibc would. A
// macro that depends on such an answer becomes a check, which CMake runs for real.

export const HOSTS = {
  linux: 'x86_64-pc-linux-gnu',
  windows: 'x86_64-w64-mingw32',
  macos: 'x86_64-apple-darwin',
};

const oneOf = (words: string): RegExp => new RegExp(`^(${splitAtSpaces(words).join('|')})$`);

/** Functions, members and macros that scripts often probe for, and that are assumed to exist only on other systems. */
const OTHER_SYSTEMS_NAMES =
  oneOf(`strl(cpy|cat) wcsl(cpy|cat) strtonum strnstr strmode strn?i?cmpi strn?icmp reallocf
  recallocarray freezero (explicit_memset|memset_s) timingsafe_\\w+ arc4random\\w* pledge unveil cap_enter sandbox_init
  [gs]etprogname getexecname setproctitle issetugid getpeer(eid|ucred) fget(w?ln) fparseln funopen [gs]etmode l?chflags
  (str)?n?(un)?vis stravis errc warnc fmt_scaled scan_scaled readpassphrase crypt_(new|check)\\w+ b64_\\w+ kqueue1? kevent
  port_create sysctl(byname)? pstat_\\w+ gethrtime getpassphrase directio mach_\\w+ host_\\w+ srand_deterministic
  (heap|merge)sort sys_sig(name|list) sys_errlist optreset __dead2? pthread_set_name_np _NS\\w+ _[a-z]+_s
  st_[amc]timespec st_birthtime\\w* st_flags st_gen (sa|sin6?|sun|ss)_len d_namlen f_fstypename pw_(class|change|expire)
  SO_NOSIGPIPE SIGINFO INFTIM F_FULLFSYNC (MD5|SHA\\d+)_?Init TAILQ_FOREACH_SAFE __int64 __declspec`);
const OTHER_SYSTEMS_HEADERS =
  oneOf(`sys/(sysctl|filio|sockio|endian|byteorder|tree|mkdev|devpoll|disk\\w*|dkio|ucred)\\.h
  sys/(capsicum|extattr|loadavg|ndir|pstat|stream|stropts|ptem|modem|systeminfo|audioio|isa_defs|machine)\\.h
  net/(if_dl|if_types|bpf|pfvar)\\.h`);
const SYSTEM_LIBRARIES = oneOf('c m pthread dl rt util resolv crypt stdc\\+\\+ atomic');
const USUAL_PROGRAMS =
  oneOf(`g?cc [cg]\\+\\+ cpp ar ranlib ld strip g?make sh bash sed g?awk e?grep m4 perl python3?
  bison yacc flex lex install pkg-config`);

/** The size of a type on a 64-bit system, for scripts that branch on it. */
export function typicalSizeOf(type: string): number {
  if (type.endsWith('char')) return 1;
  return type.includes('short') ? 2 : /^(unsigned ?)?(int|float|wchar_t)?$/.test(type) ? 4 : 8;
}

/** The system on which a script is assumed to run. `isThere` decides which optional packages and programs it has. */
export class AssumedSystem {
  readonly platform: Platform;
  /** What the script asked for and was told is present. */
  readonly found = new Set<string>();
  /** Whether a probe compiled a source from the tree. Its text is not loaded here, so the result is unknown. */
  hasUnknownResult = false;
  /** What the script asked for and was told is missing. */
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

  omitAbsent(context: ScriptContext): void {
    for (const thing of this.absent) omit(context, 'absent', thing.replace(PKG_CONFIG, ''));
  }

  hasHeader(name: string): boolean {
    const platforms = systemPlatforms(name);
    const comesWith = (thing: string): boolean =>
      thing.startsWith('library') && thing.endsWith(basename(name).slice(0, -2));
    if (platforms === 0)
      return [...this.found].some(comesWith) || this.has(`header ${name}`, packageWith(name) !== undefined);
    return Boolean(platforms & (1 << PLATFORMS.indexOf(this.platform))) && !OTHER_SYSTEMS_HEADERS.test(name);
  }

  /** Takes a name as after `-l`, or `pkg-config:NAME`. */
  hasLibrary(name: string): boolean {
    return SYSTEM_LIBRARIES.test(name) || this.has(`library ${name}`, isKnownLibrary(name));
  }

  hasProgram(name: string): boolean {
    return USUAL_PROGRAMS.test(name) || this.has(`program ${name}`, false);
  }

  passes({ header, symbol, code = '' }: Probe): boolean {
    if (header) return this.hasHeader(header);
    // Ignore code under #if, which may be meant for another system.
    const unconditional = code.replace(/^\s*#\s*if[^]*?^\s*#\s*endif/gm, '');
    const headers = [...unconditional.matchAll(/#\s*include\s*<([^>\n]+)>/g)].map(([, name]) => name!);
    return (
      !/^\s*#\s*error|choke me/m.test(unconditional) &&
      !((symbol ?? unconditional).match(/\w+/g) ?? []).some((name) => OTHER_SYSTEMS_NAMES.test(name)) &&
      headers.every((name) => this.hasHeader(name))
    );
  }

  /** Answers the probe, and tells the shell that the next branch depends on it. */
  probe(shell: Shell, probe: Probe): boolean {
    const passes = this.passes(probe);
    shell.lastProbe = passes && !JSON.stringify(probe).includes(UNKNOWN) ? probe : undefined;
    return passes;
  }

  private compile(shell: Shell, args: string[], input: string): Outcome {
    if (args.includes('-dumpmachine')) return `${HOSTS[this.platform]}\n`;
    if (args.some((word) => /^-(-version|v)$/.test(word))) return 'gcc (GCC)\n';
    if (args.some((word) => /^-(E|dump\w+|print-.*)$/.test(word))) return UNKNOWN;
    shell.lastProbe = undefined;
    const output = args.includes('-o') ? args[args.indexOf('-o') + 1] : undefined;
    const source = args.find((word) => word !== output && /\.(c|cc|cpp|o)$/.test(word));
    const code = source ? shell.read(source) : input;
    this.hasUnknownResult ||= code === UNKNOWN;
    if (code === undefined || code === UNKNOWN) return false;
    const libraries = librariesIn(args).filter((name) => !name.startsWith(PKG_CONFIG));
    for (const name of librariesIn(args)) if (!libraries.includes(name)) omit(shell.context, 'check', name);
    const defines = args.flatMap((word) => /^-D(_\w+(=\w+)?)$/.exec(word)?.[1] ?? []);
    const probe = {
      code,
      ...(libraries.length > 0 && { libraries }),
      ...(defines.length > 0 && { defines }),
    };
    if (!libraries.every((name) => this.hasLibrary(name)) || !this.probe(shell, probe)) return false;
    const isLinked = !args.includes('-c');
    if (!isLinked || !/\bmain\b/.test(code)) shell.lastProbe = undefined;
    // An object file keeps its source text, so that a later command that links it is a probe too.
    const usual = isLinked ? 'a.out' : (source ?? '').replace(/\w+$/, 'o');
    shell.written.set(shell.resolve(output ?? usual), isLinked ? '' : code);
    return true;
  }

  /** Handles the commands that probe the system: the compiler, `which` and pkg-config. */
  answer(shell: Shell, [program = '', ...args]: string[], input: string): Outcome | undefined {
    const operands = args.filter((word) => /^[A-Za-z]/.test(word));
    if (isCompiler(program, args)) return this.compile(shell, args, input);
    if (/^(which|type|command)$/.test(program))
      return this.hasProgram(operands[0] ?? '') && `${operands[0]}\n`;
    if (/^pkg-?conf(ig)?$/.test(basename(program))) {
      const modules = operands.map((word) => PKG_CONFIG + splitAtSpaces(word)[0]);
      return (
        modules.every((name) => this.hasLibrary(name)) &&
        (!/--(libs|cflags)/.test(args.join()) || modules.join(' '))
      );
    }
    // A test program that has compiled is assumed to run successfully.
    return program.includes('/') && shell.written.get(shell.resolve(program)) === '' ? true : undefined;
  }
}

/**
 * Finds the packages and programs that a script requires. It runs the script with none, with the well-known ones and
 * with all, keeps the run with the fewest errors, and then drops each one whose absence adds no error.
 */
export function findRequired(errorsOn: (system: AssumedSystem) => number): Set<string> {
  const trial = (isThere: (thing: string, isKnown: boolean) => boolean) => {
    const system = new AssumedSystem('linux', isThere);
    return { errors: errorsOn(system), found: system.found };
  };
  let best = trial(() => false);
  // Try well-known libraries first: of several alternatives, they are the likeliest to be installed.
  for (const isThere of [(_: string, isKnown: boolean) => isKnown, () => true]) {
    const next = best.errors > 0 ? trial(isThere) : best;
    if (next.errors < best.errors) best = next;
  }
  for (const candidate of [...best.found].reverse()) {
    const { found, errors } = best;
    const next = found.has(candidate) ? trial((thing) => thing !== candidate && found.has(thing)) : best;
    if (next.errors <= errors) best = next;
  }
  return best.found;
}
