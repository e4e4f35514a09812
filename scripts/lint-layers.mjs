// A lint rule: a folder of src imports only from those before it here, so no two folders import each other.
import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Each top folder, with its own folders in order. `.` stands for the files that lie directly in it. */
const ORDER = {
  util: '.',

  languages: '. cmake c script shell make m4 meson',

  design: 'schema conditions graph packages targets code edits changes regroup',

  check: '.',

  generate: 'cmake project lists starters repo .',

  formats: '.',

  project: 'folder record merge user-code inventory compare reopen draft warnings update copies .',

  import:
    'read convert/draft convert/packages convert/files convert/commands convert/install convert/targets convert finish graphviz reimport .',

  scan: 'common build-files sources propose .',

  editor:
    'util browser layout scene pictures worker state ui storage offline files viewport actions canvas settings dock palette header menus dialogs .',

  cli: '.',
};

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const LAYERS = Object.entries(ORDER).flatMap(([top, folders]) =>
  folders.split(' ').map((folder) => (folder === '.' ? top : `${top}/${folder}`)),
);

/** The folder that holds a file, from src. It is undefined for a file elsewhere. */
function layerOf(file) {
  const folder = relative(SOURCE, dirname(file)).split(sep).join('/');
  return folder.startsWith('..') ? undefined : folder;
}

/** The TypeScript file that a relative import names. Styles and other data belong to no layer. */
function importedFile(importer, specifier) {
  if (!specifier?.startsWith?.('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  return ['.ts', '.tsx', '/index.ts'].map((ending) => path + ending).find(existsSync);
}

function create(context) {
  const own = layerOf(context.filename);
  if (!own) return {};
  if (!LAYERS.includes(own))
    return {
      Program: (node) =>
        context.report({ node, message: `Give src/${own} a place in scripts/lint-layers.mjs.` }),
    };
  function check({ source }) {
    const file = importedFile(context.filename, source?.value);
    const other = file && layerOf(file);
    if (LAYERS.indexOf(other) > LAYERS.indexOf(own))
      context.report({
        node: source,
        message: `src/${own} comes before src/${other}, and may not import it.`,
      });
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  };
}

export default { meta: { name: 'layers' }, rules: { order: { create } } };
