import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { followReadme } from './support/build';
import { expect, test, writeFiles } from './support/fixtures';

const FILES = {
  'geo.h': `#pragma once
#ifdef __cplusplus
extern "C"
#endif
double geo_width(double length, double angle);
`,
  'geo.c': `#include "geo.h"
#include <math.h>
double geo_width(double length, double angle) { return length * cos(angle); }
`,
  'main.cpp': `#include <fmt/core.h>
#include <my_project/assets.h>
#include <fstream>
#include <string>
#include "geo.h"
int main() {
  double length = 0, angle = 0;
  std::ifstream(std::string(my_project_assets_dir()) + "/ladder.txt") >> length >> angle;
  fmt::print("The ladder stands {:.3f} m from the wall.\\n", geo_width(length, angle));
}
`,
  'ladder.txt': '5 1.2\n',
};

test('dropped sources that use libm, fmt and a resource build and run', async ({ editor, page, folder }) => {
  test.slow();
  const onDisk = (name: string) => join(folder, 'mine', name);
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(onDisk(name)), { recursive: true });
    writeFileSync(onDisk(name), text);
  }
  await editor.menu('New design');
  await expect(editor.nodes).toHaveCount(0);
  await editor.drag(editor.button('Executable'), await editor.spot(0.15, 0.45));
  await editor.drag(editor.button('Static library'), await editor.spot(0.6, 0.2));
  await editor.drag(editor.button('Resource folder'), await editor.spot(0.6, 0.45));
  await editor.drag(editor.button('Package'), await editor.spot(0.6, 0.7));
  await editor.field('Name').click();
  await editor.press('Mod+a');
  await page.keyboard.type('fmt');
  await expect(editor.field('Package name')).toHaveValue('fmt');
  for (const name of ['core', 'assets', 'fmt']) await editor.connect('app', name);
  await expect(editor.edges).toHaveCount(3);

  await editor.drop([onDisk('ladder.txt')], editor.node('assets'));
  await expect(editor.notices).toContainText('Added 1 file to assets, in place of the sample.');
  await editor.drop([onDisk('main.cpp')], editor.node('app'));
  await expect(editor.notices).toContainText('Removed the unedited starter src/main.cpp.');
  await editor.drop([onDisk('geo.c'), onDisk('geo.h')], editor.node('core'));
  await expect(editor.notices).toContainText('It now builds with geo.c and geo.h.');
  await expect(editor.field('Sources 1')).toHaveValue('geo.c');

  // The files and the lists are one undo step.
  await editor.node('core').click();
  await editor.press('Mod+z');
  await expect(editor.inspector).not.toContainText('geo.c');
  await editor.press('Mod+Shift+z');
  await expect(editor.field('Sources 1')).toHaveValue('geo.c');

  await editor.inspector.getByText('Defines and options').click();
  await editor.field('Add to Linker options').click();
  await page.keyboard.type('-lm');
  await editor.press('Tab');
  await editor.allClear();

  const printed = await followReadme(await editor.zip(), 'my_project', folder);
  expect(printed).toContain('The ladder stands 1.812 m from the wall.');
  expect(printed).not.toContain('Hello from');
  // The C++ driver links libm by itself, so the build alone does not show where -lm went.
  const lists = readFileSync(join(folder, 'my_project/libs/core/CMakeLists.txt'), 'utf8');
  expect(lists).toContain('target_link_libraries(core PRIVATE -lm)');
});

test('loose files dropped on the canvas become a program or a library that builds', async ({
  editor,
  page,
  folder,
}) => {
  test.slow();
  writeFiles(folder, [
    [
      'main.c',
      '#include <stdio.h>\n#include "twice.h"\nint main(void) { printf("got %d\\n", twice(21)); }\n',
    ],
    ['twice.c', '#include "twice.h"\nint twice(int n) { return 2 * n; }\n'],
    ['twice.h', 'int twice(int n);\n'],
  ]);
  await editor.menu('New design');
  await editor.isOpen('my_project');
  await editor.drop([join(folder, 'main.c')], await editor.spot(0.2, 0.2));
  await expect(editor.notices).toContainText('Made a program of main.c.');
  await page.keyboard.type('calc\n');
  await editor.drop([join(folder, 'twice.h'), join(folder, 'twice.c')], await editor.spot(0.7, 0.2));
  await expect(editor.notices).toContainText('Made a library of 2 files.');
  await editor.press('Enter');
  await editor.connect('calc', 'twice');
  await editor.allClear();
  expect(await followReadme(await editor.zip(), 'my_project', folder)).toContain('got 42');
});
