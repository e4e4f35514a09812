// Small C projects whose programs print how each source was compiled and linked, and regroupings of them.
import fc from 'fast-check';
import { Refusal, regroup, type Regrouping } from '../../src/check/regroup';
import { applyEdits } from '../../src/design/edits';
import { resolve } from '../../src/design/graph';
import type { Design } from '../../src/design/schema';
import { compiles } from '../../src/design/schema/kinds';
import { keepUserCode } from '../../src/project/user-code';
import { pick, rarely } from './random-conditions';
import { sketch } from './sketch';

const EXTRA = { option: { EXTRA: true } };

const library = fc.record({
  type: pick(['static', 'static', 'static', 'object', 'object', 'shared']),
  isOptional: rarely(fc.constant(true), 4),
  define: pick([undefined, 'private', 'private', 'public']),
  option: pick([undefined, '-funsigned-char', '-O2']),
  /** What its third source, which nothing calls, does. */
  unnamed: pick([undefined, undefined, 'registers', 'overrides']),
  linksPrevious: pick([undefined, 'private', 'public']),
  isInTool: fc.boolean(),
});
type Library = typeof library extends fc.Arbitrary<infer Value> ? Value : never;

const PRELUDE = `#include <stdio.h>
#define TEXT(x) #x
#define VALUE(x) TEXT(x)
`;

/** Prints the macros that the source sees, the sign of its char, and which `own.h` it found. */
function report(name: string, macros: string[]): string {
  const values = ['OWN', '__OPTIMIZE__', ...macros].map((macro) => `" " VALUE(${macro})`).join(' ');
  return `printf("${name}" ${values} " %d\\n", (char)-1 < 0);`;
}

function libraryNode({ type, isOptional, define, option, unnamed }: Library, name: string, calls: string[]) {
  const head = `${PRELUDE}#include <own.h>\n#include <demo/${name}.h>\n`;
  const macros = ['LEVEL', `HAS_${name}`];
  const includes = calls.map((callee) => `#include <demo/${callee}.h>\n`).join('');
  const sources = {
    [`src/${name}_run.c`]: `${head}${includes}void ${name}_run(void) { ${report(name, macros)} ${name}_part(); ${calls.map((callee) => `${callee}_run();`).join(' ')} }\n`,
    [`src/${name}_part.c`]: `${head}__attribute__((weak)) const char* ${name}_hook(void) { return "default"; }
void ${name}_part(void) { ${report(`${name}_part`, macros)} puts(${name}_hook()); }\n`,
    ...(unnamed && {
      [`src/${name}_unnamed.c`]:
        unnamed === 'registers'
          ? `${head}__attribute__((constructor)) static void start(void) { ${report(`${name}_start`, macros)} }\n`
          : `${head}const char* ${name}_hook(void) { return "${name} overridden"; }\n`,
    }),
  };
  const fields = {
    when: isOptional ? EXTRA : undefined,
    exports: 'all',
    sources: Object.keys(sources),
    includeDirs: ['private'],
    defines: define && [`LEVEL=${name}`, { value: `HAS_${name}=1`, scope: define }],
    options: option && [option],
    files: {
      ...sources,
      'private/own.h': `#define OWN ${name}\n`,
      [`include/demo/${name}.h`]: `void ${name}_run(void);\nvoid ${name}_part(void);\nconst char* ${name}_hook(void);\n`,
    },
  };
  return [`${type} ${name}`, fields] as [string, object];
}

function programNode(name: string, libraries: { name: string; isOptional?: boolean }[]) {
  const lines = (text: (library: string) => string): string =>
    libraries
      .map((each) =>
        each.isOptional ? `#ifdef EXTRA\n${text(each.name)}\n#endif\n` : `${text(each.name)}\n`,
      )
      .join('');
  const main = `${PRELUDE}${lines((each) => `#include <demo/${each}.h>`)}void ${name}_help(void);
int main(void) {\n${report(name, ['LEVEL', 'HAS_a'])} ${name}_help();\n${lines((each) => `${each}_run();`)}return 0;\n}\n`;
  const files = {
    'main.c': main,
    'help.c': `${PRELUDE}void ${name}_help(void) { ${report(`${name}_help`, ['LEVEL'])} }\n`,
  };
  const defines = [`LEVEL=${name}`, { value: 'EXTRA', when: EXTRA }];
  return [`executable ${name}`, { sources: Object.keys(files), defines, files }] as [string, object];
}

function designOf(drawn: Library[]): Design {
  const libraries = drawn.map((each, index) => {
    const previous = drawn[index - 1];
    // An object library that two targets held would be linked twice.
    const links =
      each.linksPrevious &&
      previous &&
      previous.type !== 'object' &&
      (each.isOptional || !previous.isOptional);
    return { ...each, name: 'abcd'[index]!, calls: links ? ['abcd'[index - 1]!] : [] };
  });
  const inTool = libraries.filter(({ isInTool }) => isInTool);
  const linksOf = (program: string, linked: typeof libraries) =>
    linked.map(({ name, isOptional }): [string, typeof EXTRA | undefined] => [
      `${program} ${name}`,
      isOptional ? EXTRA : undefined,
    ]);
  return sketch(
    [
      programNode('app', libraries),
      programNode('tool', inTool),
      ...libraries.map((each) => libraryNode(each, each.name, each.calls)),
    ],
    [
      ...linksOf('app', libraries),
      ...linksOf('tool', inTool),
      ...libraries.flatMap(({ name, calls, linksPrevious }) =>
        calls.map((callee) => `${name} ${callee} ${linksPrevious}`),
      ),
    ],
    { language: 'c', options: [{ name: 'EXTRA' }] },
  );
}

const step = fc.record({
  kind: pick(['merge', 'merge', 'split', 'move']),
  from: fc.nat(),
  to: fc.nat(),
  files: fc.nat(),
});
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

function regroupingOf(design: Design, { kind, from, to, files }: Step): Regrouping | undefined {
  const nodes = resolve(design)
    .nodes.filter(compiles)
    .filter((node) => kind !== 'merge' || node.kind === 'library');
  const origin = nodes[from % nodes.length];
  const others = nodes.filter((node) => node !== origin);
  const target = others[to % others.length];
  if (!origin || !target) return undefined;
  if (kind === 'merge') return { from: origin.id, to: { id: target.id } };
  const listed = [...origin.sources, ...origin.headers]
    .map(({ value }) => value)
    .filter((path) => path !== 'main.c');
  const paths = listed.filter(
    (_, index) => index === files % listed.length || (files >> (index + 4)) % 4 === 0,
  );
  return { from: origin.id, paths, to: kind === 'split' ? { name: 'part' } : { id: target.id } };
}

/** As in the editor, the rule for the user's code runs after the regrouping. */
export function regrouped(design: Design, regrouping: Regrouping): Design {
  return keepUserCode(design, applyEdits(design, regroup(design, regrouping))).design;
}

/** A design, and what a few regroupings make of it. The log has each one that was done or refused. */
export const anyRegrouping = fc
  .record({
    libraries: fc.array(library, { minLength: 2, maxLength: 4 }),
    steps: fc.array(step, { minLength: 4, maxLength: 4 }),
  })
  .map(({ libraries, steps }) => {
    const before = designOf(libraries);
    const log: { regrouping: Regrouping; refusal?: string }[] = [];
    let after = before;
    for (const each of steps) {
      const regrouping = regroupingOf(after, each);
      if (!regrouping) continue;
      try {
        after = regrouped(after, regrouping);
        log.push({ regrouping });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        log.push({ regrouping, refusal: error.message });
      }
    }
    return { before, after, log };
  });
