// Designs that each grow in one direction. `size` is that of the smaller one, and the larger has ten times as much.
const range = (length) => Array.from({ length }, (_, index) => index);
const TYPES = ['static', 'static', 'shared', 'interface', 'object'];
const APP = { kind: 'executable', name: 'app' };
const library = (index, more) => ({ kind: 'library', name: `n${index}`, ...more });
const link = (from, to, more) => ({ from: `n${from}`, to: `n${to}`, ...more });
const chain = (count, more) => [
  { from: 'app', to: 'n0' },
  ...range(count - 1).map((index) => link(index, index + 1, more)),
];

/** Groups of 30 libraries, each with a program, and two links for each library. */
export function layers(count) {
  const isProgram = (index) => index % 30 === 0;
  return {
    nodes: range(count).map((index) =>
      isProgram(index)
        ? { kind: 'executable', name: `n${index}` }
        : library(index, { type: TYPES[index % TYPES.length] }),
    ),
    edges: range(count).flatMap((from) =>
      [from + 1, from + 7]
        .filter((to) => to < count && !isProgram(to))
        .map((to) => link(from, to, { scope: to % 3 === 0 ? 'public' : 'private' })),
    ),
  };
}

/** A chain of object libraries, with a program on every tenth. */
function objects(count) {
  const users = range(count / 10).map((index) => ({ kind: 'executable', name: `user${index}` }));
  return {
    nodes: [APP, ...users, ...range(count).map((index) => library(index, { type: 'object' }))],
    edges: [...chain(count), ...users.map(({ name }, index) => ({ from: name, to: `n${index * 10}` }))],
  };
}

/** Always 600 libraries, in two layers. */
function edges(count) {
  return {
    nodes: range(600).map((index) => library(index)),
    edges: range(count).map((index) => link(index % 300, 300 + ((index + Math.floor(index / 300)) % 300))),
  };
}

/** One library that lists them all. Every other one has a condition. */
function sources(count) {
  const listed = (folder, ending) =>
    range(count / 2).map((index) => ({
      value: `${folder}/part${index % 50}/file${index}.${ending}`,
      ...(index % 2 && { when: { platform: ['linux'] } }),
    }));
  return {
    nodes: [APP, library(0, { sources: listed('src', 'c'), headers: listed('include', 'h') })],
    edges: chain(1),
  };
}

/** Each option turns on a library, the link to it and a define. */
function options(count) {
  const when = (index) => ({ option: { [`O${index}`]: true } });
  return {
    project: { options: range(count).map((index) => ({ name: `O${index}` })) },
    nodes: [
      { ...APP, defines: range(count).map((index) => ({ value: `D${index}`, when: when(index) })) },
      ...range(count).map((index) => library(index, { when: when(index) })),
    ],
    edges: range(count).map((index) => ({ from: 'app', to: `n${index}`, when: when(index) })),
  };
}

/** A public chain of libraries with ten attached files each, whose code includes and calls the next. */
function files(count) {
  const libraries = count / 10;
  const code = (index) =>
    range(5).flatMap((part) => {
      const [name, next] = [`n${index}_${part}`, `n${index + 1}_${part}`];
      const [include, call] = index + 1 < libraries ? [`#include <${next}.h>\n`, `${next}()`] : ['', '0'];
      return [
        [`include/${name}.h`, `#pragma once\n${include}int ${name}(void);\n`],
        [`src/${name}.c`, `#include <${name}.h>\nint ${name}(void) { return ${call}; }\n`],
      ];
    });
  const withCode = (index) => {
    const paths = (ending) => code(index).flatMap(([path]) => (path.endsWith(ending) ? path : []));
    return library(index, {
      sources: paths('.c'),
      headers: paths('.h'),
      files: Object.fromEntries(code(index)),
    });
  };
  return { nodes: [APP, ...range(libraries).map(withCode)], edges: chain(libraries, { scope: 'public' }) };
}

/** One program whose sources and private headers all lie in one folder. */
function folder(count) {
  const code = range(count).flatMap((index) => [
    [`f${index}.h`, `int f${index}(void);\n`],
    [`f${index}.c`, `#include "f${index}.h"\nint f${index}(void) { return 0; }\n`],
  ]);
  const attached = Object.fromEntries([['main.c', 'int main(void) { return 0; }\n'], ...code]);
  const listed = Object.keys(attached).filter((path) => path.endsWith('.c'));
  return { nodes: [{ ...APP, dir: 'src', sources: listed, files: attached }], edges: [] };
}

export const SHAPES = {
  nodes: { size: 500, draw: layers },
  objects: { size: 900, draw: objects },
  edges: { size: 6000, draw: edges },
  sources: { size: 2000, draw: sources },
  folder: { size: 1000, draw: folder, unit: 'sources in one folder' },
  options: { size: 300, draw: options },
  files: { size: 2000, draw: files },
};
