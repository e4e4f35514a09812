import { expect, test } from 'vitest';
import { Project, sketch } from '../support/project';

const BELL =
  '#pragma once\n#include <QObject>\nclass Bell : public QObject {\n  Q_OBJECT\nsignals:\n  void rang();\n};\n';
const MAIN = `#include <QFile>
#include <cstdio>
#include <demo/bell.hpp>
#include "ui_form.h"
int main() {
  Bell bell;
  QFile file(":/word.txt");
  QObject::connect(&bell, &Bell::rang, [&] { std::puts(file.open(QFile::ReadOnly) ? file.readAll().data() : ""); });
  emit bell.rang();
  return sizeof(Ui::Form) == 0;
}
`;

test('a target that links Qt, even through a library, runs moc, uic and rcc', async () => {
  const files = {
    'src/main.cpp': MAIN,
    'words.qrc': '<RCC><qresource><file>word.txt</file></qresource></RCC>\n',
    'word.txt': 'ding',
  };
  const design = sketch(
    [
      ['executable app', { sources: ['src/main.cpp', 'src/form.ui', 'words.qrc', 'starter.qrc'], files }],
      ['static bell', { files: { 'include/demo/bell.hpp': BELL, 'src/bell.cpp': '' } }],
      ['package qt', { package: 'Qt6', components: ['Widgets'], targets: ['Qt6::Widgets'] }],
    ],
    ['app bell', 'bell qt public'],
    { tidy: true },
  );
  const project = Project.of(design);
  await project.configure();
  await project.build('tidy');
  await project.build();
  expect(await project.run('app')).toBe('ding\n');
  project.write('apps/app/word.txt', 'dong');
  await project.build();
  expect(await project.run('app')).toBe('dong\n');
});
