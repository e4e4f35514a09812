import { shellCommands } from '../../languages/shell/parse';
import { basename, dirname, joinPath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import { stemOf } from '../common/conventions';
import type { GeneratedFile, Producer } from './generated-files';

// Works out what Bison and Flex generate from the grammars in a tree.

export function isGrammar(path: string): boolean {
  return /\.(y|yy|ypp|l|ll|lpp|lex)$/.test(path);
}

/**
 * Approximates the generated source and header: C code with the same includes, uses and definitions, at the
 * grammar's line numbers.
 */
function approximateOutput(text: string, isParser: boolean): { source: string; header: string } {
  const [head = '', rules = '', ...rest] = text.split(/^%%.*/m);
  const blocks = /^%\{([^]*?)^\s*%\}|^%(?:code[\w\s]*|top\s*)\{([^]*?)^\}|[^\n]+/gm;
  const prologue = head.replace(blocks, (_, plain = '', named = '') => plain + named);
  const uses = rules.replace(/(\w+)|[^\w\n]+/g, (_, word?: string) => (word ? `${word};` : ''));
  const entry = isParser ? 'int yylex(void); int yylval; int yyparse(void) { yylex();' : 'int yylex(void) {';
  const required = /^%code\s+requires\s*\{([^]*?)^\}/m.exec(head)?.[1] ?? '';
  return {
    source: `${prologue}${entry}${uses}}${rest.join('')}`,
    header: `${required}\n${isParser ? 'int yyparse(void); extern int yylval;' : 'int yylex(void);'}`,
  };
}

/** The files that Bison or Flex makes from a grammar, unless the tree has them already. */
export function grammarOutputs(
  path: string,
  text: string,
  build: OwnBuild,
  has: (path: string) => boolean,
  isIncluded: (name: string) => boolean,
): GeneratedFile[] {
  const isParser = /\.y\w*$/.test(path);
  const [dir, stem] = [dirname(path), stemOf(path)];
  const rules = build.plan.generatorRules.filter(({ inputs }) => inputs.includes(path));
  const command = rules
    .flatMap(({ commands }) => commands.flatMap(shellCommands))
    .find(([program = '']) => (isParser ? /bison|yacc/ : /lex$/).test(program));
  const named = command && rules.map(({ output }) => output).find((output) => /\.c\w*$/.test(output));
  const usual = [stem, `${stem}.tab`, `${stem}.yy`, `lex.${stem}`, isParser ? 'y.tab' : 'lex.yy'].flatMap(
    (name) => ['c', 'cc', 'cpp'].map((ending) => joinPath(dir, `${name}.${ending}`)),
  );
  if (!/^%%/m.test(text) || (!named && usual.some(has))) return [];
  const isCxx = /\.(yy|ll|.pp)$/.test(path) || /^\s*#\s*include\s*<[a-z_]+>/m.test(text);
  // A rule may rename the output before it is compiled. So look for a compiled source that is missing and that no rule
  // makes.
  const renamed = build.plan.compiles.find(
    ({ source }) =>
      dirname(source) === dir &&
      !has(source) &&
      (isParser ? /tab|pars|gram/ : /lex|scan/).test(basename(source)) &&
      !build.plan.generatorRules.some(({ output }) => output === source),
  );
  const source =
    named ?? usual.find((each) => build.isNamed(each)) ?? renamed?.source ?? usual[Number(isCxx)]!;
  if (build.isKnown && !named && !build.isNamed(source)) return [];
  const header = [stemOf(source), `${stem}.tab`, stem, ...(isParser ? ['y.tab'] : [])]
    .flatMap((name) => ['h', 'hh', 'hpp'].map((ending) => joinPath(dirname(source), `${name}.${ending}`)))
    .find((each) => !has(each) && isIncluded(basename(each)));
  const kept = command?.join(' ').match(/(?<= )(-[pP] ?\w+|-[iy]|--(name-)?prefix=\w+)(?= )/g) ?? [];
  const isYacc = isParser && (command ? command[0]!.includes('yacc') : build.configuration !== undefined);
  const program = isParser ? 'bison' : 'flex';
  const producer: Producer = {
    name: stem,
    inputs: [path],
    reason: `${program} makes ${source} from ${path}.`,
    command: (out) => [
      program,
      ...(isYacc ? ['-y', '-Wno-yacc'] : []),
      ...kept.map((flag) => flag.replace(' ', '')),
      ...(header ? [`--${isParser ? 'defines' : 'header-file'}=${out(header)}`] : []),
      '-o',
      out(source),
      '{inputs}',
    ],
  };
  const code = approximateOutput(text, isParser);
  return [
    { path: source, text: code.source, producer },
    ...(header ? [{ path: header, text: code.header, producer }] : []),
  ];
}
