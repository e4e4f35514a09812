import type { Files } from './real-tools';

const script = (text: string, more: Files = {}): Files => ({ 'build.sh': `${text}\n`, ...more });

/** A script that ends with one program, which is compiled with these flags. */
const flags = (text: string, before = '', more: Files = {}) =>
  script(`${before}\ncc -o app main.c ${text}`, more);

/** Passes each text as a define of its own, so that its exact expansion is compared. */
const values = (texts: string[], before = '') =>
  flags(texts.map((text, at) => `-DV${at}="${text}"`).join(' '), before);

const outputs = (...commands: string[]) => values(commands.map((command) => `$(${command})`));

const configure = (text: string): Files => ({
  configure: `${text}\n`,
  Makefile: 'include config.mk\napp: main.c\n\t$(CC) $(CFLAGS) -o $@ $^ $(LIBS)\n',
});

// prettier-ignore
export const SHELL_INPUTS: Record<string, Files> = {
  'objects and an archive': script('cc -c -DA lib/a.c lib/b.c\nar rcs libx.a a.o b.o\n${CC:-cc} -o app main.c libx.a -lm'),
  'quotes and escapes': flags(`-DA='a  b' -DB="\\"b\\"" -DC=c\\ d \\\n -DD=a#b # -DE`),
  'field splitting': flags('$A "$B" $EMPTY', 'A="-DA  -DB"; B="-DC=c -DD"'),
  'splitting at IFS': flags('$LIST', 'LIST=-DA:-DB; IFS=:'),
  'default values': values(['${U:-a}', '${E:-b}', '${E-c}', '${S:+d}', '${U:+e}', '${N:=f}', '$N'], 'E=; S=1'),
  'removing prefixes and suffixes': values(['${P#*/}', '${P##*/}', '${P%.*}', '${P%%.*}'], 'P=a/b/c.tar.gz'),
  'the length of a value': values(['${#P}'], 'P=abc'),
  'arithmetic': values(['$((1 + 2 * 3))', '$(($N - 4))', '$((N > 3))'], 'N=7'),
  'division and remainder': values(['$((7 / 2))', '$((7 % 4))']),
  'command substitution': values(['$(echo $(echo a) b)', '`echo c`', '$(uname -s)']),
  'a pattern with *': flags('lib/*.c'),
  'a pattern with brackets': flags('lib/[ab].c'),
  'if, elif and else': flags('$F', 'if false; then F=-DA; elif ! false; then F=-DB; else F=-DC; fi'),
  'test': flags('$F', ['-f main.c', '-f none.c', '-d lib', '-z ""', '-n ""', 'a != b', '2 -lt 10', 'a = b -o 1 -eq 1', '! -e inc'].map((test, at) => `[ ${test} ] && F="$F -DT${at}"`).join('\n')),
  '&& and ||': flags('$A $B $C', 'true && A=-DA || A=-DX\nfalse && B=-DX || B=-DB\ntrue || C=-DX'),
  'case': flags('$F', 'for s in Linux a.c z; do case $s in Darwin|Lin*) F="$F -DA";; ?.[ch]) F="$F -DB";; *) F="$F -DC";; esac; done'),
  'case with a negated class': flags('$F', 'case x in [!0-9]) F=-DLETTER;; *) F=-DDIGIT;; esac'),
  'for, with break and continue': script('for p in a skip b stop c; do\n[ $p = skip ] && continue\n[ $p = stop ] && break\ncc -o $p lib/$p.c\ndone'),
  'break out of two loops': flags('$F', 'for a in 1 2; do for b in 1 2; do F="$F -DL$a$b"; break 2; done; done'),
  'while and until': flags('$F', 'i=0\nwhile [ $i -lt 2 ]; do i=$((i + 1)); F="$F -DW$i"; done\nuntil [ $i = 0 ]; do i=`expr $i - 1`; F="$F -DU$i"; done'),
  'while read': flags('$F', 'while read -r line; do F="$F -DV=$line"; done < VERSION'),
  'functions and their arguments': script('build() { name=$1; shift; cc -o "$name" -DN=$# "$@"; return; cc -o never main.c; }\nbuild one main.c "-DA=a b"\nbuild two lib/a.c'),
  'local variables': values(['$X'], 'f() { local X=inner; }\nX=outer; f'),
  'set and unset': values(['$2', '$*', '${X-gone}'], 'set -eu; set -- a b c; X=1; unset X'),
  'an exit status of 0 or 1': values(['$A', '$B'], 'false; A=$?; true; B=$?'),
  'another exit status': values(['$A'], 'f() { return 3; }; f; A=$?'),
  'exit': script('cc -o app main.c\nexit 0\ncc -o never main.c'),
  'subshells, groups and cd': script('X=-DA\n(X=-DB; cd lib; cc $X -I../inc -o tool a.c)\n{ Y=-DC; }\ncc $X $Y -o app main.c'),
  'an assignment in a pipeline': values(['$X'], 'X=outer; true | X=inner'),
  'the folder of the script': flags('-I"$(pwd)/inc"', 'cd "$(dirname "$0")"'),
  'PWD': flags('-I"$PWD/inc"'),
  'eval': values(['$a_flag', '$Y'], 'n=a; eval "${n}_flag=1"; eval Y=\\$${n}_flag'),
  'a sourced file': flags('$F', '. ./flags.mk', { 'flags.mk': 'F=-DSOURCED\n' }),
  'redirections and here-documents': flags('$(cat flags)', "X=1\necho -DA > flags\ncat >> flags <<END\n-DB=$X\nEND\necho -DC > /dev/null"),
  'echo and printf': outputs('echo a  b', 'printf %s-%s a b', "printf '%s,' a b", "printf '%d%%' 5"),
  'printf with a width': outputs('printf %03d 7'),
  'sed': outputs("echo banana | sed 's/a/o/g'", "echo a.c | sed -e 's|\\(.*\\)\\.c|\\1.o|' -e 's/^/&x/'", "sed -n 's/^1\\.//p' VERSION"),
  'sed -E': outputs("echo aab | sed -E 's/a+/x/'"),
  'grep': flags('$F $(printf "%s\\n" lib/a.c lib/b.c | grep -v "a\\.c")', 'grep -q "^1" VERSION && F=-DONE'),
  'tr, cut and head': outputs('echo abc | tr a-z A-Z', 'cut -d. -f2 < VERSION', "printf 'a\\nb\\n' | head -n 1"),
  'tr with another range': outputs('echo abc | tr a-c x-z'),
  'sort, uniq and xargs': outputs("printf 'b\\na\\nb\\n' | sort | uniq | xargs echo"),
  'uniq of lines that are apart': outputs("printf 'b\\na\\nb\\n' | uniq | xargs echo"),
  'basename, dirname and expr': outputs('basename lib/a.c .c', 'dirname lib/deep/c.c', 'expr 2 + 3'),
  'find and ls': script("cc -o one $(find lib -type f -name '*.c')\ncc -o two $(ls lib/*.c)"),
  'make, with an exported variable': script('export A=-DA\nB=-DB\nmake -f rules.mk C=-DC', { 'rules.mk': 'app:\n\tcc $(A) $(B) $(C) -o app main.c\n' }),
  'make, with a variable before the command': script('A=-DBEFORE make -f rules.mk', { 'rules.mk': 'app:\n\tcc $(A) -o app main.c\n' }),
  'a configure script with options': configure('level=1\nfor arg; do case $arg in --level=*) level=${arg#*=};; esac; done\ncat > config.mk <<END\nCFLAGS = -DLEVEL=$level\nLIBS = -lm\nEND'),
  'a configure script that redirects its output': configure('exec 3> config.mk\ncase $(uname) in Linux) echo "LIBS = -lrt" >&3;; esac\necho "CFLAGS = -Iinc" >&3\necho done'),
};
