import { expect, test } from 'vitest';
import { readDesignFile } from '../../src/formats/design-file';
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

test('a format 1 design that runs moc itself still builds', async () => {
  const main = `#include "bell.h"
#include <cstdio>
int main() { std::puts(Bell().metaObject()->className()); }
`;
  const design = {
    format: 1,
    project: { name: 'demo' },
    nodes: [
      {
        kind: 'executable',
        name: 'app',
        sources: ['src/main.cpp', 'src/bell.h'],
        files: { 'src/main.cpp': main, 'src/bell.h': BELL },
      },
      {
        kind: 'generator',
        name: 'meta',
        command: ['/usr/lib/qt6/libexec/moc', '{inputs}', '-o', '{out}/moc_bell.cpp'],
        inputs: ['bell.h'],
        outputs: ['moc_bell.cpp'],
        files: { 'bell.h': BELL },
      },
      { kind: 'package', name: 'qt', package: 'Qt6', components: ['Core'], targets: ['Qt6::Core'] },
    ],
    edges: [
      { from: 'app', to: 'meta' },
      { from: 'app', to: 'qt' },
    ],
  };
  const project = await Project.built(readDesignFile(JSON.stringify(design)));
  expect(await project.run('app')).toBe('Bell\n');
});
