import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rebuilt } from './import-adopt';
import { cmakeProject } from './import-projects';
import { APPLICATION, DEPENDENT, LIBRARY, OPTIONAL } from './import-rebuild-projects';

export function describeRebuilds(cmake: string): void {
  test('a library keeps its tests, installed files, symbols and options after import and adopt', () => {
    const project = cmakeProject(LIBRARY, cmake);
    chmodSync(project.path('project/tests/beside.sh'), 0o755);
    const { design, node, edges, run, configure, build } = rebuilt(project, cmake);
    const own = build('own');
    expect(own.tests).toHaveLength(9);
    expect(own.files).toContain('lib/libpantry.so.5.1.0');
    expect(build('moved')).toEqual(own);
    const symbols = (tree: string): string =>
      run('nm', '-D', '--defined-only', '-j', `${tree}-prefix/lib/libpantry.so`);
    expect(symbols('moved')).toBe(symbols('own'));
    const text = (tree: string, file: string): string =>
      project.read(`${tree}-prefix/${file}`).toString().replaceAll(`${tree}-prefix`, 'PREFIX');
    for (const file of ['include/pantry/config.h', 'lib/pkgconfig/pantry.pc'])
      expect(text('moved', file)).toBe(text('own', file));

    expect(design.project).toMatchObject({ cStandard: 99, extensions: false, ignore: ['src/attic.c'] });
    expect(node('config')).toMatchObject({
      template: 'cmake/config.h.in',
      values: { SHELVES: '3' },
      checks: [
        { define: 'HAVE_UNISTD_H', header: 'unistd.h' },
        { define: 'HAVE_ABSENT_H', header: 'absent.h' },
        { define: 'HAVE_STRDUP', symbol: 'strdup', headers: ['string.h'], defines: ['_GNU_SOURCE'] },
        { define: 'SIZEOF_LONG_LONG', sizeOf: 'long long' },
      ],
    });
    expect(edges('pantry')).toEqual(['config public', 'libm private unix', 'libws2_32 private windows']);
    expect(node('install_maps')).toMatchObject({ dir: 'src', only: ['*.map'] });
    expect(node('install_bin')).toMatchObject({ dir: 'tests', only: ['beside.sh'] });
    expect(design.project.cmake).toContain('configure_file(pantry.pc.in pantry.pc @ONLY)');
    expect(design.project.cmake).toContain('set(libdir "${CMAKE_INSTALL_FULL_LIBDIR}")');
    const installedWith = (prefix: string, ...more: string[]): string =>
      run(cmake, '--install', 'moved-build', '--prefix', project.path(prefix), ...more);
    expect(installedWith('part', '--component', 'pantry_Development')).toContain('pantry_export.h');
    expect(node('taste').when).toEqual({ option: { PANTRY_TOOLS: true } });

    for (const [option, flavour] of [
      ['-DPANTRY_SALT=OFF', 'plain\n'],
      ['-DPANTRY_PEPPER=ON', 'pepper\n'],
    ]) {
      configure('moved', option);
      run(cmake, '--build', 'moved-build', '--target', 'taste');
      expect(run(project.path('moved-build/taste'))).toBe(flavour);
    }
    configure('moved', '-DPANTRY_TOOLS=OFF', '-DPANTRY_INSTALL=OFF');
    expect(installedWith('none')).not.toContain('Installing');
    expect(project.read('moved-build/build.ninja').toString()).not.toContain('taste.c');
    expect(project.targetry(['status', 'moved']).status).toBe(0);
  });

  test('an application keeps its generated code, twin libraries and plugin after import and adopt', () => {
    const { node, build } = rebuilt(cmakeProject(APPLICATION, cmake), cmake);
    const own = build('own');
    expect(own.tests).toHaveLength(4);
    expect(own.files).toEqual(expect.arrayContaining(['lib/libmill.a', 'libexec/mill/libaddon.so']));
    expect(build('moved')).toEqual(own);
    // The design gives these the same soname and position-independent code by itself.
    expect([node('mill').properties, node('parts').properties]).toEqual([undefined, undefined]);
    expect(node('parts').cmake).not.toContain('LANGUAGE');
    expect(node('generate_one_c')).toMatchObject({
      kind: 'generator',
      command: ['{tool}', 'one', '{out}/one.c'],
    });
  });

  test('an optional package stays optional if the design holds both outcomes', () => {
    const project = cmakeProject(OPTIONAL, cmake);
    const { node, stderr, run, configure, installed } = rebuilt(project, cmake);
    expect([node('app').kind, stderr]).toEqual(['executable', expect.stringContaining('testing on: idle')]);
    expect(stderr).toContain('import again with -DCMAKE_BUILD_TYPE=');
    expect([node('ZLIB').optional, node('pack').when]).toEqual([true, { found: { ZLIB: true } }]);
    expect([node('Kit').optional, node('Kit').note]).toEqual([
      undefined,
      expect.stringContaining('Required now'),
    ]);
    const outcome = (tree: string, isHidden: string) => {
      configure(tree, '-DCMAKE_BUILD_TYPE=Debug', `-DCMAKE_DISABLE_FIND_PACKAGE_ZLIB=${isHidden}`);
      run(cmake, '--build', `${tree}-build`);
      return [run(project.path(`${tree}-build/${tree === 'own' ? '' : 'bin/'}app`)), ...installed(tree)];
    };
    for (const [isHidden, word] of [
      ['OFF', 'packs\n'],
      ['ON', 'plain\n'],
    ]) {
      const own = outcome('own', isHidden);
      expect(own).toEqual(
        expect.arrayContaining([word, 'lib/libspare_d.a', 'lib/objects-Debug/parts/parts.c.o']),
      );
      expect(outcome('moved', isHidden)).toEqual(own);
    }
  });

  test('a program still finds what it needs from outside after import and adopt', () => {
    const { build } = rebuilt(cmakeProject(DEPENDENT, cmake), cmake);
    expect(build('moved')).toEqual({ tests: ['app', 'listed'], files: ['bin/app.run'] });
  });
}
