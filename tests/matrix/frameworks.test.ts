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

const MOCKING = `#include <gmock/gmock.h>
struct Door { MOCK_METHOD(int, knock, ()); };
TEST(Door, Answers) {
  Door door;
  EXPECT_CALL(door, knock()).WillOnce(testing::Return(2));
  EXPECT_EQ(door.knock(), 2);
}
`;

test.concurrent.for([
  ['installed', []],
  ['fetched', ['-DFETCHCONTENT_SOURCE_DIR_GOOGLETEST=/usr/src/googletest']],
])('a test can use the gMock of a GoogleTest that is %s', async ([origin, settings]) => {
  const design = sketch([['test unit', { framework: 'googletest', files: { 'src/unit.cpp': MOCKING } }]]);
  const project = await Project.built(design, undefined, ...settings);
  expect(existsSync(join(project.binary, '_deps/googletest-build'))).toBe(origin === 'fetched');
  expect(await project.ctest()).toContain('0 tests failed out of 1');
});

test('a GoogleTest that is installed without gMock serves a test that mocks nothing', async () => {
  const project = Project.of(sketch([['test unit', { framework: 'googletest' }]]));
  project.write(
    'only-gtest/GTestConfig.cmake',
    `add_library(GTest::gtest_main INTERFACE IMPORTED)
target_link_libraries(GTest::gtest_main INTERFACE -lgtest_main -lgtest)
`,
  );
  await project.configure(`-DGTest_DIR=${project.path('only-gtest')}`);
  await project.build();
  expect(await project.ctest()).toContain('0 tests failed out of 1');
});
