import type { Files } from './real-tools';

const project = (text: string, more: Files = {}, settings = ''): Files => ({
  'meson.build': `project('demo', 'c', version: '1.2.3', ${settings})\n${text}\n`,
  ...more,
});

/** A project that ends with one program, which has these further arguments. */
const program = (args: string, before = '', more: Files = {}, settings = '') =>
  project(`${before}\nexecutable('app', 'main.c', ${args})`, more, settings);

/** Passes each expression as a define of its own, so that its exact value is compared. */
const values = (texts: string[], before = '', more: Files = {}, settings = '') =>
  program(
    `c_args: [${texts.map((text, at) => `'-DV${at}=@0@'.format(${text})`).join(', ')}]`,
    before,
    more,
    settings,
  );

const OPTIONS = {
  'meson_options.txt': `option('fast', type: 'boolean', value: false)
option('mode', type: 'combo', choices: ['a', 'b'])
option('size', type: 'integer', value: 4)
option('names', type: 'array', value: ['x', 'y'])
option('gui', type: 'feature', value: 'disabled')
`,
};
const COMPILER = "cc = meson.get_compiler('c')";

// prettier-ignore
export const MESON_INPUTS: Record<string, Files> = {
  'lists of sources': program("[files('lib/a.c'), ['inc/a.h']], sources: 'lib/b.c'"),
  'flags of a target': program("c_args: ['-DA', '-DB=\"b c\"', '-fwrapv'], link_args: '-lm'"),
  'include folders': program("include_directories: [include_directories('inc', 'lib'), 'lib/deep']"),
  'no implicit include folder': program('implicit_include_directories: false'),
  'flags of a project': program('', "add_project_arguments('-DALL', language: 'c')\nadd_project_link_arguments('-lm', language: 'c')"),
  'flags of a project for another language': program('', "add_project_arguments('-DCXX_ONLY', language: 'cpp')"),
  'flags of a target for each language': program("'tool.cpp', c_args: '-DC_ONLY', cpp_args: '-DCXX_ONLY'", "add_languages('cpp', native: false)"),
  'the standard': program('', '', {}, "default_options: ['c_std=c99']"),
  'the standard of one target': program("override_options: ['c_std=gnu11']"),
  'a static library': program('link_with: a', "a = static_library('a', 'lib/a.c', c_args: '-DA', include_directories: 'inc')"),
  'a shared library': program('link_with: a', "a = shared_library('a', 'lib/a.c', c_args: '-DA')"),
  'a chain of libraries': program('link_whole: a', `${COMPILER}\nb = static_library('b', 'lib/b.c', dependencies: cc.find_library('m'))\na = static_library('a', 'lib/a.c', link_with: b)`),
  'extracted objects': program("objects: a.extract_all_objects(recursive: false)", "a = static_library('a', 'lib/a.c')"),
  'one extracted object': program("objects: a.extract_objects('lib/a.c')", "a = static_library('a', 'lib/a.c', 'lib/b.c')"),
  'a declared dependency': program('dependencies: outer', "inner = declare_dependency(compile_args: '-DINNER', sources: 'lib/b.c')\nouter = declare_dependency(dependencies: inner, include_directories: 'inc', link_with: static_library('a', 'lib/a.c'), link_args: '-lm')"),
  'a partial dependency': program('dependencies: d.partial_dependency(compile_args: true)', "d = declare_dependency(compile_args: '-DA', link_args: '-lm')"),
  'packages': program("dependencies: [dependency('threads'), dependency('kit'), dependency('targetry-absent', method: 'pkg-config', required: false)]"),
  'a program that is not built by default': program('', "executable('extra', 'lib/a.c', build_by_default: false)"),
  'a disabler': program('', "executable('disabled', 'lib/a.c', dependencies: disabler())"),
  'subdir and subdir_done': program('sources, include_directories: here', "subdir('lib')", { 'lib/meson.build': "sources = files('a.c')\nhere = include_directories('.')\nexecutable('tool', 'b.c')\nsubdir_done()\nsources += files('b.c')\n" }),
  'if, elif and else': program('c_args: f', "f = []\nif 1 > 2\nf += '-DA'\nelif not false and (false or true)\nf += '-DB'\nelse\nf += '-DC'\nendif"),
  'foreach, with break and continue': project("foreach p : ['a', 'skip', 'b', 'stop', 'c']\nif p == 'skip'\ncontinue\nelif p == 'stop'\nbreak\nendif\nexecutable(p, 'lib' / p + '.c')\nendforeach"),
  'foreach over a dictionary': project("foreach name, flag : {'one': '-DA'} + {'two': '-DB'}\nexecutable(name, 'main.c', c_args: flag)\nendforeach"),
  'foreach over a range': program('c_args: f', "f = []\nforeach i : range(2)\nf += '-DR@0@'.format(i)\nendforeach"),
  'numbers': values(['1 + 2 * 3', '7 / 2', '7 % 4', '-2 + 5', '0x10', "'4'.to_int() + 1", '3.to_string()']),
  'is_even': values(["4.is_even() ? 'even' : 'odd'"]),
  'booleans': values(['true.to_int()', "false.to_string('y', 'n')", "2 >= 2 ? 'a' : 'b'", "('a' != 'b').to_string()"]),
  'strings': values(["f'@n@-x'", "'''raw'''", "'a' + 'b'", "'a' / 'b'", "join_paths('a', '/b', 'c')"], 'n = 3 # A comment'),
  'methods of strings': values(["'a-b.c'.underscorify().to_upper()", "' A '.strip().to_lower()", "'-'.join('a.b'.split('.'))", "'banana'.replace('a', 'o')", "'banana'.substring(1, 3)", "'ab'.startswith('a').to_int()", "'ab'.endswith('a').to_int()", "'ab'.contains('b').to_int()"]),
  'an index into a string': values(["'abc'[1]"]),
  'lists and dictionaries': values(['l[-1]', 'l.length()', "l.get(5, 'none')", "('a' in l).to_int()", "('a' not in l).to_int()", "d['k']", "d.get('x', 2)", "d.has_key('k').to_int()", 'd.keys()[0]'], "l = ['a', 'b']\nd = {'k': 1}"),
  'equal lists': values(["(['a'] == ['a']).to_int()"]),
  'variables by name': values(["get_variable('a' + 'b')", "get_variable('none', 2)", "is_variable('ab').to_int()"], "set_variable('ab', 1)"),
  'the project and the machine': values(['meson.project_name()', 'meson.project_version()', 'host_machine.system()', 'host_machine.endian()', "meson.version().version_compare('>=0.50').to_int()"]),
  'version_compare': values(["meson.project_version().version_compare('>=2.0').to_int()"]),
  'options': values(["get_option('fast').to_int()", "get_option('mode')", "get_option('size')", "'-'.join(get_option('names'))", "get_option('gui').allowed().to_int()", "get_option('prefix') / get_option('datadir')"], '', OPTIONS),
  'default_options': values(["get_option('fast').to_int()", "get_option('size') + 1"], '', OPTIONS, "default_options: ['fast=true', 'size=8']"),
  'default_library': values(["get_option('default_library')"]),
  'configuration data': values(["c.get('A')", "c.get('B')", "c.has('C').to_int()", "c.get('D')"], "c = configuration_data({'A': 1})\nc.set_quoted('B', 'b')\nc.set10('D', true)"),
  'probes of the compiler': values(["cc.has_header('unistd.h').to_int()", "cc.has_header('windows.h').to_int()", "cc.has_function('strdup').to_int()"], COMPILER),
  'a flag that the compiler lacks': program("c_args: cc.get_supported_arguments('-fwrapv', '-fno-such-flag')", COMPILER),
  'the fs module': values(["import('fs').exists('main.c') ? 'there' : 'absent'"]),
};
