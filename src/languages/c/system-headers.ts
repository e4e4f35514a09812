// Tells which platforms provide a header such as `unistd.h`, through their compiler or their system.
import { ALL_PLATFORMS, LINUX, MACOS, UNIX, WINDOWS, type Platforms } from './guards';

interface Headers {
  /** Matches the headers that are known by name. */
  named: RegExp;
  /** Matches any header in a system folder such as `net/`. A project may have a folder of the same name. */
  folders: RegExp;
}

function headers(names: string, folders: string): Headers {
  const either = (words: string): string => words.trim().split(/\s+/).join('|');
  return {
    named: new RegExp(`^(${either(names)})\\.h$`, 'i'),
    folders: new RegExp(`^(${either(folders)})/`, 'i'),
  };
}

// The first row that matches decides.
const SYSTEM_HEADERS: [Headers, Platforms][] = [
  [
    headers(
      `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
      stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
      fcntl malloc memory search omp cpuid cxxabi unwind \\w+intrin arm_\\w+ altivec riscv_vector sys/(types|stat|timeb)`,
      'bits ext tr1 experimental sanitizer',
    ),
    ALL_PLATFORMS,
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
      wait wordexp arpa/inet net/if netinet/(in|tcp)
      sys/(cdefs|file|ioctl|ipc|mman|msg|param|poll|queue|random|resource|select|sem|shm|socket|statvfs|syscall|times?|uio|un|utsname|wait)`,
      'sys arpa net netinet netpacket',
    ),
    UNIX,
  ],
];

/** The headers of the C++ library have no extension. */
const CXX_HEADER = /^[a-z_]+$/;

const cache = new Map<string, Platforms>();

/** The platforms whose compiler or system provides this header, or 0 if we know of none. */
export function systemPlatforms(name: string): Platforms {
  let platforms = cache.get(name);
  if (platforms === undefined) {
    platforms = CXX_HEADER.test(name)
      ? ALL_PLATFORMS
      : (SYSTEM_HEADERS.find(([{ named, folders }]) => named.test(name) || folders.test(name))?.[1] ?? 0);
    if (platforms) cache.set(name, platforms);
  }
  return platforms;
}

/** Whether we know this header by its full name. `net/if.h` is known, but `net/socket.h` only matches a folder. */
export function isKnownSystemHeader(name: string): boolean {
  return CXX_HEADER.test(name) || SYSTEM_HEADERS.some(([{ named }]) => named.test(name));
}
