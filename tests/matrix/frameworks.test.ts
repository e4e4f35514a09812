import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, sketch } from '../support/project';

const SECOND_CASE = {
  googletest: 'TEST(Mine, Fails) { EXPECT_STREQ(DEMO_SOURCE_DIR, ""); }',
  catch2: 'TEST_CASE("mine fails") { FAIL(DEMO_SOURCE_DIR); }',
  doctest: 'TEST_CASE("mine fails") { FAIL(DEMO_SOURCE_DIR); }',
};

test.concurrent.for(Object.keys(SECOND_CASE))(
  'an installed %s registers each case with CTest',
  async (framework) => {
    const design = sketch(
      [['test unit', { framework }], 'shared core', 'plugin extra'],
      ['unit core', 'unit extra'],
    );
    const project = Project.of(design);
    project.write(
      'tests/unit/src/unit.cpp',
      `${project.read('tests/unit/src/unit.cpp')}${SECOND_CASE[framework]}\n`,
    );
    await project.configure();
    await project.build();
    expect(existsSync(join(project.binary, '_deps'))).toBe(false);
    expect(await project.ctest('-V', '-R', '[Ss]tarter')).toMatch(
      /Hello from core[^]*0 tests failed out of 1/,
    );
    const failure = await project.ctest().catch((error) => error.message);
    expect(failure).toContain('1 tests failed out of 2');
    expect(failure).toMatch(/the\s+source\/tests\/unit/);
  },
);
