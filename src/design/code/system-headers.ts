import { EVERYWHERE, LINUX, MACOS, UNIX, WINDOWS, type Platforms } from './guards';

function headers(names: string, folders: string): RegExp {
  const either = (words: string): string => words.trim().split(/\s+/).join('|');
  return new RegExp(`^((${either(names)})\\.h$|(${either(folders)})/)`, 'i');
}

// The first row that matches decides.
const SYSTEM_HEADERS: [RegExp, Platforms][] = [
  [
    headers(
      `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
      stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
      fcntl malloc memory search omp cpuid cxxabi unwind \\w+intrin arm_\\w+ altivec riscv_vector sys/(types|stat|timeb)`,
      'bits ext tr1 experimental sanitizer',
    ),
    EVERYWHERE,
  ],
  [
    headers(
      `windows windowsx winsock2? ws2tcpip mswsock win(base|def|user|nt|error|crypt|reg|http|inet|ioctl|nls|ternl) io conio
      direct process tchar intrin crtdbg shlobj shlwapi shellapi psapi dbghelp bcrypt commctrl commdlg objbase ole2
      mmsystem iphlpapi tlhelp32 userenv d3d\\w+ dxgi\\w* dsound dinput xinput share strsafe sdkddkver`,
      'winrt wrl',
    ),
    WINDOWS,
  ],
  [
    headers(
      'sys/(epoll|inotify|eventfd|signalfd|timerfd|prctl|sendfile|sysinfo|auxv) features mntent fpu_control argp argz obstack printf stdio_ext mcheck lastlog ttyent fstab ieee754 gshadow',
      'linux asm asm-generic gnu scsi',
    ),
    LINUX,
  ],
  [
    headers(
      'TargetConditionals Availability\\w* libproc crt_externs sys/event',
      'mach mach-o libkern dispatch objc os Core[A-Z][a-z]+ Cocoa Foundation AppKit IOKit Carbon Security',
    ),
    MACOS,
  ],
  [
    headers(
      `unistd aio alloca ar byteswap cpio crypt dirent dlfcn elf endian err error execinfo fmtmsg fnmatch fts ftw getopt
      glob grp iconv ifaddrs langinfo libgen libintl link monetary mqueue netdb nl_types paths poll pthread pty pwd regex
      resolv sched semaphore shadow spawn strings syscall sysexits syslog tar termios? ucontext ulimit utime utmpx? values
      wait wordexp`,
      'sys arpa net netinet netpacket',
    ),
    UNIX,
  ],
];

const known = new Map<string, Platforms>();

/** The platforms whose compiler or system brings this header, or 0 if none is known to. */
export function systemPlatforms(name: string): Platforms {
  let platforms = known.get(name);
  if (platforms === undefined) {
    // The headers of the C++ library have no extension.
    platforms = /^[a-z_]+$/.test(name)
      ? EVERYWHERE
      : (SYSTEM_HEADERS.find(([pattern]) => pattern.test(name))?.[1] ?? 0);
    if (platforms) known.set(name, platforms);
  }
  return platforms;
}
